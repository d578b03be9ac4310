"""The types of semantic token, which the server announces and the reader counts in."""

from lsprotocol import types

_Type = types.SemanticTokenTypes

LEGEND = types.SemanticTokensLegend(
    token_types=[
        _Type.Class.value,
        _Type.Property.value,
        _Type.EnumMember.value,
        _Type.Function.value,
        _Type.Variable.value,
        _Type.Namespace.value,
        _Type.Macro.value,
        _Type.Keyword.value,
        _Type.Operator.value,
        _Type.String.value,
        _Type.Number.value,
        _Type.Comment.value,
    ],
    token_modifiers=[],
)
