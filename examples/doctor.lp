tightOnMoney :- student, not richParents.
caresAboutPracticality :- likesSports.
correctiveLens :- shortSighted, not laserSurgery.
laserSurgery :- shortSighted, not tightOnMoney, not correctiveLens.
glasses :- correctiveLens, not caresAboutPracticality, not contactLens.
contactLens :- correctiveLens, not afraidToTouchEyes, not longSighted, not glasses.
intraocularLens :- correctiveLens, not glasses, not contactLens.
shortSighted.
afraidToTouchEyes.
student.
likesSports.

% Which treatment suits a short-sighted student? The scenario is from Schulz and Toni,
% "Justifying Answer Sets using Argumentation".
