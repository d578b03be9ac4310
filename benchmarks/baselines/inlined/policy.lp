% The access policy, with each DL-atom replaced by the rules that derive it.
% Concepts that the generator never asserts have no ABox predicate.

% The constraint concerns only requests by an owner of the target. Of those, an asserted
% StaffRequest with no unauthorized subject stays granted, whatever else goes.
% Only the others are evaluated.
own(X) :- asserted_hasSubject(X,Z), asserted_hasTarget(X,Y), hasowner(Y,Z).
contested(X) :- own(X), asserted_hasSubject(X,Y), asserted_Unauthorized(Y).
contested(X) :- own(X), asserted_hasSubject(X,Y), asserted_Blacklisted(Y).
contested(X) :- own(X), not asserted_StaffRequest(X).
involved(Y) :- contested(X), asserted_hasSubject(X,Y).

% Any assertion that bears on such a request may go, at a cost of one.
{ deleted_Action(X) } :- asserted_Action(X).
{ deleted_Project(X) } :- asserted_Project(X).
{ deleted_Staff(X) } :- involved(X), asserted_Staff(X).
{ deleted_Blacklisted(X) } :- involved(X), asserted_Blacklisted(X).
{ deleted_Unauthorized(X) } :- involved(X), asserted_Unauthorized(X).
{ deleted_StaffRequest(X) } :- contested(X), asserted_StaffRequest(X).
{ deleted_hasAction(X,Y) } :- contested(X), asserted_hasAction(X,Y).
{ deleted_hasSubject(X,Y) } :- contested(X), asserted_hasSubject(X,Y).
{ deleted_hasTarget(X,Y) } :- contested(X), asserted_hasTarget(X,Y).

#minimize {
    1,action,X : deleted_Action(X);
    1,project,X : deleted_Project(X);
    1,staff,X : deleted_Staff(X);
    1,blacklisted,X : deleted_Blacklisted(X);
    1,unauthorized,X : deleted_Unauthorized(X);
    1,staffRequest,X : deleted_StaffRequest(X);
    1,hasAction,X,Y : deleted_hasAction(X,Y);
    1,hasSubject,X,Y : deleted_hasSubject(X,Y);
    1,hasTarget,X,Y : deleted_hasTarget(X,Y)
}.

% What no input reaches is shared by the DL-atoms.
hasSubject(X,Y) :- contested(X), asserted_hasSubject(X,Y), not deleted_hasSubject(X,Y).
hasTarget(X,Y) :- contested(X), asserted_hasTarget(X,Y), not deleted_hasTarget(X,Y).
project(X) :- asserted_Project(X), not deleted_Project(X).
staff(X) :- involved(X), asserted_Staff(X), not deleted_Staff(X).
staff(X) :- involved(X), asserted_Blacklisted(X), not deleted_Blacklisted(X).
unauthorized(X) :- involved(X), asserted_Unauthorized(X), not deleted_Unauthorized(X).
unauthorized(X) :- involved(X), asserted_Blacklisted(X), not deleted_Blacklisted(X).
acts(X) :- contested(X), asserted_hasAction(X,Y), not deleted_hasAction(X,Y),
           asserted_Action(Y), not deleted_Action(Y).

% DL[Project += projfile; StaffRequest]
project1(X) :- project(X).
project1(X) :- projfile(X).
request1(X) :- contested(X), asserted_StaffRequest(X), not deleted_StaffRequest(X).
request1(X) :- acts(X), hasSubject(X,Y), staff(Y), hasTarget(X,Z), project1(Z).

% DL[Staff += chief; UnauthorizedStaffRequest] is request2 with an unauthorized subject.
staff2(X) :- staff(X).
staff2(X) :- chief(X).
request2(X) :- contested(X), asserted_StaffRequest(X), not deleted_StaffRequest(X).
request2(X) :- acts(X), hasSubject(X,Y), staff2(Y), hasTarget(X,Z), project(Z).

% The program.
chief(Y) :- hasowner(Z,Y), projfile(Z).
grant(X) :- request1(X), not deny(X).
deny(X) :- request2(X), hasSubject(X,Y), unauthorized(Y).
:- hasSubject(X,Z), hasTarget(X,Y), hasowner(Y,Z), not grant(X).

#show deleted_Action/1.
#show deleted_Project/1.
#show deleted_Staff/1.
#show deleted_Blacklisted/1.
#show deleted_Unauthorized/1.
#show deleted_StaffRequest/1.
#show deleted_hasAction/2.
#show deleted_hasSubject/2.
#show deleted_hasTarget/2.
