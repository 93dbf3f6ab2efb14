% Each of three colleagues is on call unless the next one is. No answer set satisfies all three.
onCall(ann) :- not onCall(bob).
onCall(bob) :- not onCall(cy).
onCall(cy) :- not onCall(ann).
covered :- onCall(P).
