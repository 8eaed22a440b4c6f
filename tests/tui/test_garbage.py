import asyncio
import gc

from anyangle.tui.terminal import garbage


def test_a_held_key_does_not_stop_collection_for_good():
    async def hold():
        seen = []
        garbage.resume()
        for _ in range(8):
            garbage.pause()
            assert not gc.isenabled()
            await asyncio.sleep(garbage.PAUSE_SECONDS / 2)
            seen.append(gc.isenabled())
        garbage.resume()
        return seen

    assert any(asyncio.run(hold()))
