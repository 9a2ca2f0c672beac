import gc
import weakref

from fast_ld.parallel.workers import age_live_objects


class Knot:
    def __init__(self):
        self.itself = self


def test_an_aged_cycle_can_still_be_collected():
    knot = Knot()
    reference = weakref.ref(knot)
    age_live_objects()
    del knot
    gc.collect()
    assert reference() is None
