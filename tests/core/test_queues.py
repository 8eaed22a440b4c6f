import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from anyangle.core import COMPILED
from anyangle.core.options import QUEUE_NAMES
from anyangle.core.queues import QUEUES
from anyangle.core.support.compiled import compiled_member

queue_class, rank = (
    compiled_member("queues.queue.queue_class"),
    compiled_member("queues.queue.rank"),
)

OPERATIONS = st.lists(
    st.tuples(
        st.sampled_from(["put", "put", "remove", "pop"]),
        st.integers(0, 19),
        st.sampled_from([0, 0.25, 1, 1.5, 2, 7, 300, 1e6, 1e12, 1e100, 1.001e100]),
        st.sampled_from([-2e18, -1e18, -1e9, -1, 0, 1]),
    ),
    min_size=30,
)


@given(OPERATIONS, st.sampled_from([*QUEUES, "two-level"]))
def test_a_queue_behaves_as_a_sorted_list(operations, name):
    kind = queue_class(name) if name in QUEUES else compiled_member("queues.two_level.TwoLevel")
    queue, model = kind(5), {}
    queue.insert(3, 1, 1)
    queue.grow(20)
    queue.clear(-1)
    for arrival, (operation, item, key, tie) in enumerate(operations):
        if operation == "put" and item not in model:
            queue.insert(item, key, tie)
            model[item] = key, tie, arrival
        elif operation == "put" and key < model[item][0]:
            queue.decrease_key(item, key, tie)
            model[item] = key, tie, arrival
        elif operation == "remove" and item in model:
            queue.remove(item)
            del model[item]
        elif operation == "pop" and model:
            first = min(model, key=model.get)
            assert queue.pop() == first
            del model[first]
        assert queue.size == len(model)
        assert [item for item in range(20) if queue.contains(item)] == sorted(model)


@given(st.lists(st.sampled_from([1.0, math.sqrt(2)]), max_size=2000), st.randoms())
def test_rounding_error_does_not_part_equal_lengths(moves, dice):
    shuffled = dice.sample(moves, len(moves))
    assert rank(sum(moves)) == rank(sum(shuffled)) == rank(math.fsum(moves))
    assert rank(sum(moves)) < rank(sum(moves) + 1e-7)


@pytest.mark.skipif(not COMPILED, reason="it takes a hundred thousand entries to fill the buckets")
def test_two_levels_pop_as_one_when_the_buckets_are_full():
    dice, size = random.Random(0), 100_000
    one, two = queue_class("heap")(size), compiled_member("queues.two_level.TwoLevel")(size)
    for item in range(2 * size):
        key = 10 if item == 0 else 10 + dice.randrange(60) / 10
        for queue in one, two:
            if queue.contains(item % size):
                queue.remove(item % size)
            queue.insert(item % size, key, item % 3)
        if item % 50 == 49:
            assert one.pop() == two.pop()
    assert [one.pop() for _ in range(one.size)] == [two.pop() for _ in range(two.size)]


def test_the_options_name_every_queue():
    assert tuple(QUEUES) == QUEUE_NAMES


@pytest.mark.parametrize("seed", [-1, 7])
@pytest.mark.parametrize("spread", [0.001, 0.3, 9])
def test_two_levels_pop_as_one_however_crowded_a_bucket_is(spread, seed):
    dice, least = random.Random(0), 0.0
    one, two = queue_class("heap")(500), compiled_member("queues.two_level.TwoLevel")(500)
    one.clear(seed)
    two.clear(seed)
    for turn in range(3000):
        item, key = dice.randrange(500), least + spread * dice.randrange(-1, 12) / 10
        for queue in one, two:
            if queue.contains(item):
                queue.remove(item)
            queue.insert(item, key, turn % 3)
        for _ in range(one.size if turn % 1000 == 999 else turn % 2):
            assert one.peek() == two.peek()
            assert one.pop() == two.pop()
            least += spread / 100
