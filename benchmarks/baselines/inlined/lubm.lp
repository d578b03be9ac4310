% Teaching assistants, with each DL-atom replaced by the rules that derive it.
% Concepts that the generator never asserts have no ABox predicate.

% No axiom derives TAof, so the constraint depends on its assertions alone.
{ deleted_TAof(X,Y) } :- asserted_TAof(X,Y).
#minimize { 1,X,Y : deleted_TAof(X,Y) }.

% DL[Student += stud; TAof]
taOf(X,Y) :- asserted_TAof(X,Y), not deleted_TAof(X,Y).

% DL[; TA]
ta(X) :- taOf(X,Y), asserted_Course(Y), asserted_GraduateStudent(X).
ta(X) :- asserted_assists(X,Y), asserted_Lecturer(Y), asserted_GraduateStudent(X).
ta(X) :- asserted_teaches(X,Y), asserted_UndergraduateStudent(Y), asserted_GraduateStudent(X).

% DL[; Employee], for graduate students, who are the only assistants.
employee(X) :- asserted_Professor(X).
employee(X) :- asserted_Lecturer(X).
employee(X) :- asserted_worksFor(X,Y), asserted_Department(Y), asserted_GraduateStudent(X).

% The program.
stud(X) :- ta(X), not employee(X).
:- taOf(X,Y), takesexam(X,Y).

#show deleted_TAof/2.
