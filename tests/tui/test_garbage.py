import asyncio
import gc

from anyangle.tui.garbage import TIME_FOR_A_FRAME, Collector


def test_a_held_key_does_not_stop_collection_for_good():
    async def hold():
        collector, seen = Collector(), []
        collector.resume()
        for _ in range(8):
            collector.pause()
            assert not gc.isenabled()
            await asyncio.sleep(TIME_FOR_A_FRAME / 2)
            seen.append(gc.isenabled())
        collector.resume()
        return seen

    assert any(asyncio.run(hold()))
