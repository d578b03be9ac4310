% What the searches minimise. The encoding of a program supplies:
%
%   toggled(N)            assertion N is deleted or, if the ontology lacks it, added
%   shared(N)             another batch of conflicts can toggle assertion N too
%   broken(Priority,K,V)  requirement K is broken for the values V

% Each search assumes `diagnosing` to be true or false.
{ diagnosing }.

% A diagnosis leaves the ontology as it is, and breaks as little as it can. Constraints have the
% lower priority, so a rule is blamed only if breaking every constraint would not be enough.
:- diagnosing, toggled(N).
#minimize { 1@Priority,K,V : broken(Priority,K,V), diagnosing }.

% A repair or a fix changes as little as it can. What is shared only breaks ties.
#minimize { 1@0,N : toggled(N), not shared(N) }.
#minimize { 1@-1,N : toggled(N), shared(N) }.
