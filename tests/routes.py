"""Running a search that the catalog does not know."""

from anyangle.core.solving.timing import timed_advance


def route_of(search, query):
    search.begin(search.space.vertex(query.start), search.space.vertex(query.goal))
    timed_advance(search)
    return search.expansions, search.found and search.path()
