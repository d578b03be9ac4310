% The ring of gateways, with each DL-atom replaced by the rules that derive it.

% Every assertion is part of a conflict, and may go at a cost of one.
{ deleted_Exposed(X) } :- asserted_Exposed(X).
{ deleted_Legacy(X) } :- asserted_Legacy(X).
{ deleted_calls(X,Y) } :- asserted_calls(X,Y).

#minimize {
    1,exposed,X : deleted_Exposed(X);
    1,legacy,X : deleted_Legacy(X);
    1,calls,X,Y : deleted_calls(X,Y)
}.

exposed(X) :- asserted_Exposed(X), not deleted_Exposed(X).
legacy(X) :- asserted_Legacy(X), not deleted_Legacy(X).

% The program. The first constraint is DL[; AtRisk], unfolded.
:- asserted_calls(X,Y), not deleted_calls(X,Y), exposed(X), legacy(Y).
served(C) :- uses(C,X), exposed(X).
served(A) :- storedon(A,Y), legacy(Y).
:- uses(C,_), not served(C).
:- storedon(A,_), not served(A).

#show deleted_Exposed/1.
#show deleted_Legacy/1.
#show deleted_calls/2.
