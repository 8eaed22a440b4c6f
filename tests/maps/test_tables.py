import numpy as np
import pytest

from anyangle.core import Grid, InputError
from anyangle.maps import load
from tests.maps.test_matrices import opened, saved

WALLS = [[0, 1, 0], [0, 0, 1]]
RASTER = "NCOLS 3\nNROWS 2\nxllcenter 5\nyllcenter 5\ncellsize 30\n"


@pytest.mark.parametrize(
    "text",
    [
        '"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n',
        '"V1" "V2" "V3"\n"1" 0 1 0\n"2" 0 0 1\n',
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    0    0    1\n",
        "   a  b  c\n0  0  1  0\n1  0  0  1\n",
        "\tA\tB\tC\n1\t0\t1\t0\n2\t0\t0\t1\n",
        "My maze;;;\n;1;2;3\nA;0;1;0\nB;0;0;1\n",
        "y\\x,0,1,2\n0,0,1,0\n1,0,0,1\n",
        ",0.5,1.5,2.5\n20,0,1,0\n10,0,0,1\n",
        ",left,middle,right\nupper,.,#,.\nlower,.,.,#\n",
        "name,c1,c2,c3\nr1,0,1,0\nr2,0,0,1\n",
        "row 1,0,1,0\nrow 2,0,0,1\n",
        "A,B,C\n0,1,0\n0,0,1\n",
        "0,NA,0\n0,0,NaN\n",
        "0 -- 0\n0 0 --\n",
        "-1,0,-1\n-1,-1,37\n",
        "-1,-2147483645,-1\n-1,-1,4\n",
        RASTER + "NODATA_value 7\n0 7 0 0\n0 1\n",
        RASTER + "0 -9999 0\n0 0 1\n",
    ],
)
def test_tables_of_other_programs(text):
    problem = opened(text)
    assert problem.grid.blocked.tolist() == WALLS
    assert len(problem.notices) > 1


@pytest.mark.parametrize(
    "content",
    [
        "1,5\t0\t2\n1\t3\tNA\n",
        '"1,5",0,2\n1,3,0\n',
        '"";"V1";"V2";"V3"\n"1";1,5;NA;2\n"2";1;3;NA\n',
        "1.5 # 2\nS 3 nan\n",
        RASTER + "nodata_value -3.40282e38\n1.5 -3.4028235e38 2\n1 3 0\n",
        saved(np.save, np.array([[1.5, np.nan, 2], [1, 3, np.inf]], np.float16)),
        saved(np.savez, data=[[1.5, 8, 2], [1, 3, 8]], mask=np.array(WALLS, bool)),
    ],
    ids=range(7),
)
@pytest.mark.filterwarnings("error")
def test_costs_of_other_programs(content):
    grid = opened(content, costs=True).grid
    assert grid.blocked.tolist() == WALLS
    assert grid.costs[~grid.blocked].tolist() == [1.5, 2, 1, 3]


@pytest.mark.parametrize("text", ["1S5\n15E\n", "4S7\n25E\n", "4 S 7\n2 5 E\n", "4,S,7\n2,5,G\n"])
def test_the_costs_hint_leads_to_the_marked_endpoints(text):
    with pytest.raises(InputError, match="--costs"):
        opened(text)
    problem = load("file", costs=True)
    assert (problem.start, problem.goal, problem.grid.costs[1, 1]) == ((1, 0), (2, 1), 5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            'cell,N,S,E,W\n"(1, 1)",0,1,0,0\n"(2, 1)",1,0,0,0\n',
            "line 1: this table lists the walls",
        ),
        ("x,y,cost\n0,0,4\n1,0,5\n0,1,6\n1,1,7\n", "line 1: this table is a list"),
        ("0 0 1 0\n0 1 1 0\n0 0 7 0\n", "line 3: cell"),
        (",A,B,C\n1,0,1,0\n2,0,,1\n", "line 3: field 3 is empty"),
        (RASTER + "0 0 0\n0 0\n", "give 6 cells, but the raster has 5"),
        (RASTER + "0 0 0\n0 ? 0\n", "line 7: '?' is not a number"),
    ],
)
def test_refusals_that_costs_would_not_cure(text, cause):
    with pytest.raises(InputError) as raised:
        opened(text)
    assert cause in str(raised.value)
    assert "--costs" not in str(raised.value)


def test_the_advice_for_nan_costs_makes_walls():
    costs = np.where(WALLS, np.nan, 2)
    with pytest.raises(InputError, match="masked_invalid"):
        Grid.from_costs(costs)
    assert Grid.from_costs(np.ma.masked_invalid(costs)).blocked.tolist() == WALLS


@pytest.mark.parametrize("text", ["my maze\n0 1 0\n1 0 0\n", "my maze\n0\t1\t0\n1\t0\t0\n"])
def test_a_title_is_not_column_names(text):
    assert opened(text).grid.blocked.tolist() == [[0, 1, 0], [1, 0, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "1,5 2,0 3\n4 9,25 1\n",
        "# costs, by hand\n1,5  2 3\n4 9,25 1 # last, row\n",
        '"V1" "V2" "V3"\n"1" 1,5 2 3\n"2" 4 9,25 1\n',
        "     [,1] [,2] [,3]\n[1,] 1,5 2 3\n[2,] 4 9,25 1\n",
        "1.5,2, 3\n4, 9.25,1\n",
    ],
)
def test_decimal_commas_between_spaces(text):
    problem = opened(text, costs=True)
    assert problem.grid.costs.tolist() == [[1.5, 2, 3], [4, 9.25, 1]]
    assert any("decimal points" in each for each in problem.notices) == ("1,5" in text)


@pytest.mark.parametrize("text", ["1,500 2\n3 4\n", "1,5 2.5\n3 4\n"])
def test_doubtful_commas_between_spaces_are_refused(text):
    with pytest.raises(InputError, match="line 1: the comma in"):
        opened(text, costs=True)


@pytest.mark.parametrize(("column", "is_noted"), [("0123", True), ("123", True), ("0213", False)])
def test_a_first_column_that_counts_is_kept_with_a_notice(column, is_noted):
    problem = opened("".join(f"{each},0,0\n" for each in column))
    assert problem.start == (0, column.index("2"))
    assert any("first column counts" in each for each in problem.notices) == is_noted
