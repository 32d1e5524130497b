"""With more orders than capacity, which do I take on?

>>> import takeon
>>> orders = [{"start": 0, "end": 5, "price": 10}, {"start": 3, "end": 10, "price": 14}]
>>> takeon.solve(orders, units=1).total
Decimal('14')
"""

from takeon import _native
from takeon._answers import Answer, Curve, Plan, Verdict
from takeon._commands import Interrupted, capacity, check, produce, solve
from takeon._errors import InputError, Problem
from takeon._records import BrokenRule, Order, Quote, Size

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "BrokenRule",
    "Curve",
    "InputError",
    "Interrupted",
    "Order",
    "Plan",
    "Problem",
    "Quote",
    "Size",
    "Verdict",
    "capacity",
    "check",
    "produce",
    "solve",
]
