package scenarios_test

import (
	"math"
	"strings"
	"testing"

	"throng/scenarios"
)

func crowdIn(wkt string) string {
	return "format = 1\nmodel = 'pressure'\ndomain = { x = [0, 10], y = [0, 5], cell = 0.25 }\n" +
		"[[paint]]\nkind = 'crowd'\ndensity = 1\nwkt = '''" + wkt + "'''"
}

func TestPaintsAndPlansReadTheSameWKT(t *testing.T) {
	for text, want := range map[string]float64{
		"POLYGON ((0 0, 9 0, 9 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))": 35,
		"polygon z((0 0 1,9 0 1,9 4 1,0 4 1))":                           36,
		"PolygonM((0 0 7,9 0 7,9 4 7,0 4 7))":                            36,
		"POLYGON ZM ((0 0 1 NaN, 9 0 1 NaN, 9 4 1 2, 0 4 1 2))":          36,
		"SRID=25832;POLYGON((0 0,+9. 0,9e0 4,0 4))":                      36,
		"srid = 4326 ;\n\tPOLYGON\n(\n( 0  0 ,9\t0,\n9 4 , 0 4 )\n)\n":   36,
		`"MULTIPOLYGON (EMPTY, ((0 0, 4 0, 4 4, 0 4), EMPTY))"`:          16,
		"POLYGON((0 0,4 0,4 4,0 4))\nPOLYGON((4 0,9 0,9 4,4 4))":         36,

		"GEOMETRYCOLLECTION(MULTIPOINT(1 1, (2 2)), LINESTRING EMPTY, GEOMETRYCOLLECTION(POLYGON((0 0,4 0,4 4,0 4))))": 16,
	} {
		_, plan := opened(t, "a.wkt", text)
		painted, _ := opened(t, "s.toml", crowdIn(text))
		if math.Abs(plan.FloorArea-want) > 1e-6 || math.Abs(painted.People.Initial-want) > 1e-6 {
			t.Errorf("%s: %g m² as a plan and %g as a paint, want %g", text, plan.FloorArea, painted.People.Initial, want)
		}
	}
	if f, _ := opened(t, "s.toml", crowdIn("POLYGON EMPTY")); f.People.Initial != 0 {
		t.Errorf("an empty polygon holds %g people", f.People.Initial)
	}
}

func TestBadWKTInAPaintNamesItsCause(t *testing.T) {
	for text, want := range map[string]string{
		" ":                                  "no polygon",
		"POINT (1 1)":                        "no polygon",
		"SRID=4326;":                         "no polygon",
		"CIRCLE (1 1, 2)":                    `character 1: expected a geometry such as POLYGON`,
		"POLYGON (0 0, 1 0, 1 1)":            `character 10: expected "("`,
		"POLYGON ((0 0,\n 1 0, 1 nan))":      "line 2, character 9: expected a number",
		"POLYGON ((0,5 0,5, 1 0, 1 1))":      `character 12: expected a number, but found ","`,
		"POLYGON ((0 0, 1 0, 1 1)":           "cut short",
		"POLYGON ((0 0, 1 0, 1 1)))":         `found ")"`,
		"POLYGON ((0 0, 1 0))":               "character 10: a ring has fewer than three points",
		"POLYGON ((0 0, 4 0 4 4, 0 4, 0 0))": "character 16: this point and the one before",
		"POLYGON ((0 0, 1e13 0, 1 1))":       "±1e12",

		"GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 1 1)), LINESTRING (0 0, 5 5))": "points and width",
	} {
		_, err := scenarios.Read("s.toml", strings.NewReader(crowdIn(text)))
		if err == nil || !strings.Contains(err.Error(), "s.toml:7: paint.wkt") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", text, err, want)
		}
	}
}

func TestAPlanSaysWhatItReadPast(t *testing.T) {
	const room = "POLYGON ((0 0, 9 0, 9 4, 0 4))\n"
	for text, want := range map[string]string{
		"POLYGON ((0 0, 1 1), (20 0, 24 0, 24 4)) POLYGON ((0 0))": "line 2, character 10: a ring has fewer than three points",
		"POLYGON ((0 0, 4 0 4 4, 0 4, 0 0))":                       "line 2, character 16: this point",
	} {
		plan := must(scenarios.Read("a.wkt", strings.NewReader(room+text))).Plan
		if len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0], want) || plan.High.X != 9 {
			t.Errorf("%s reaches to x = %g with %q, want 9 with %q", text, plan.High.X, plan.Warnings, want)
		}
	}
}
