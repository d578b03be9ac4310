% What the searches minimise. The encoding of a program supplies:
%
%   deleted(N)            assertion N is deleted
%   shared(N)             another part of the search can delete assertion N too
%   broken(Priority,K,V)  requirement K is broken for the values V

% Each search assumes `diagnosing` to be true or false.
{ diagnosing }.

% A diagnosis leaves the ontology as it is, and breaks as little as it can. Constraints have the
% lower priority, so a rule is blamed only if breaking every constraint would not be enough.
:- diagnosing, deleted(N).
#minimize { 1@Priority,K,V : broken(Priority,K,V), diagnosing }.

% A repair or a fix deletes as little as it can. What is shared only breaks ties.
#minimize { 1@0,N : deleted(N), not shared(N) }.
#minimize { 1@-1,N : deleted(N), shared(N) }.
