"""Manchester syntax.

The text is cut into frames, sections and items (`frames`). Each item, with the subject of its
frame, is one statement (`outline`). Its words are told apart by `bare_words`, and `shapes` has
py-horned-owl read them.
"""
