% Public stations, with each DL-atom replaced by the rules that derive it.
% Concepts that the generator never asserts have no ABox predicate.

% The constraint concerns only what lies inside a private area. Nothing else is evaluated.
enclosed(X,Y) :- asserted_isLocatedInside(X,Y), asserted_Private(Y).

% Any assertion that bears on such a place may go, at a cost of one.
{ deleted_BusStop(X) } :- enclosed(X,_), asserted_BusStop(X).
{ deleted_Roofed(X) } :- enclosed(X,_), asserted_Roofed(X).
{ deleted_Private(Y) } :- enclosed(_,Y).
{ deleted_isLocatedInside(X,Y) } :- enclosed(X,Y).

#minimize {
    1,busStop,X : deleted_BusStop(X);
    1,roofed,X : deleted_Roofed(X);
    1,private,X : deleted_Private(X);
    1,isLocatedInside,X,Y : deleted_isLocatedInside(X,Y)
}.

private(X) :- asserted_Private(X), not deleted_Private(X).

% DL[BusStop += busstop; CoveredBusStop]
stop(X) :- enclosed(X,_), asserted_BusStop(X), not deleted_BusStop(X).
stop(X) :- busstop(X).
covered(X) :- stop(X), asserted_Roofed(X), not deleted_Roofed(X).

% The program. A public station is a building feature by the constraint's own input.
publicstation(X) :- covered(X), not private(X).
:- publicstation(X), enclosed(X,Y), not deleted_isLocatedInside(X,Y), private(Y).

#show deleted_BusStop/1.
#show deleted_Roofed/1.
#show deleted_Private/1.
#show deleted_isLocatedInside/2.
