% A garden bench whose slats must carry its length.
enum Wood = {pine, larch, oak};
enum Frame = {timber, steel};

int: longest;                       % in cm

var Wood: wood;
var Frame: frame;
var {l | l in 100..longest where l mod 20 = 0}: length;
var 3..6: slats;

array [Wood] of int: span = [30, 35, 45];
array [Wood] of int: per_slat = [8, 11, 19];

constraint length <= slats * span[wood];
constraint length > 160 -> frame = steel;

var int: price = slats * per_slat[wood] * (length div 20) + 90 * (frame = steel);

solve minimize price;
