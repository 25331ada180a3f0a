from festcore import Calc, lardy
from festcore.units import m

calc = Calc("Elastic centre of a clamped arch", number="H5")

arch = lardy.clamped_arch(calc, l=40 * m, f=8 * m, n=0.3, r=2)
