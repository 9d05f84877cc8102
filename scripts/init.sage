# Read by the prompt that `make sage` opens.
from sage_randpoly import *

print("sage_randpoly is loaded. Try  PoissonVoronoiCell(3).expected_f_vector()")
