package formula

import (
	"math"
	"slices"
	"testing"
)

// The values of the two variables, and of every other name.
const u, v, b = 0.25, 0.75, 1.5

func checkValues(t *testing.T, cases map[string]float64) {
	t.Helper()
	for text, want := range cases {
		f, err := Parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		if got := f.Function(slider, "u", "v")(u, v, 0); !(math.Abs(got-want) <= 1e-12) {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestProductsNeedNoSign(t *testing.T) {
	checkValues(t, map[string]float64{
		"2u": 2 * u, "2 u": 2 * u, "2.u": 2 * u, ".5u": u / 2, "u v": u * v, "2u^2": 2 * u * u, "2^3u": 8 * u,
		"2(1-u)": 2 * v, "(1-u)(1-v)": v * u, "(1-u)v": v * v, "u(1-u)": u * v, "b (1-u)^2": b * v * v, "sum(u)": b * u,
		"2pi": 2 * math.Pi, "pi(u)": math.Pi * u, "sin(2πu)": 1, "uπ": math.Pi * u, "0.5ρ²": b * b / 2,
		"3sin(u)": 3 * math.Sin(u), "sqrt(u)abs(-v)": v / 2, "sqrt (u)(v)": v / 2,
		"1/2u": u / 2, "1/(2u)": 2, "1 -2u": 0.5, "u<1and v>2u": 1,
		"2e3": 2000, "2E+3u": 500, "1e-3u": u / 1000, "2exp(u)": 2 * math.Exp(u), "2eps": 2 * b, "2e-u": 2*b - u, "0b": 0,
	})
}

func TestSuperscriptsArePowers(t *testing.T) {
	checkValues(t, map[string]float64{
		"v⁴": v * v * v * v, "u⁰": 1, "u⁻¹": 4, "u⁺²": u * u, "2²³": 1 << 23, "10⁻¹²/1e-12": 1, "1⁵⁶⁷⁸⁹": 1, "2⁹": 512,
		"u¹.5": 0.125, "u⁰.5": 0.5, "u¹.⁵": 0.125, "u⁻0.5": 2, "2¹0": 1024, "2⁽1+2)": 8, "2⁽¹⁺²⁾": 8, "2⁽1+2²)": 32,
		"u²v": u * u * v, "u⁻¹v": 3, "u²v³": u * u * v * v * v, "-u²": -u * u, "2u²(1-u)": 2 * u * u * v, "u²-1": u*u - 1,
	})
}

func TestNotTakesAWholeComparison(t *testing.T) {
	checkValues(t, map[string]float64{
		"not u < 3": 0, "not u > 3": 1, "not (u) < 3": 0, "not u == v": 1, "not u - u": 1, "not 0 < u < v": 0,
		"not not u": 1, "not not u > 3": 0, "not u > 3 and v > 3": 0, "not u < 3 or v < 3": 1, "u && not v < 3 || 0": 0,
		"not u < 3 ? 5 : 7": 7, "u ? not v < 3 : 7": 0, "max(not u < 3, -1)": 0, "(not u) < 3": 1, "2(not u > 3) + 1": 3,
		"not min(u, v or 0) > 3": 1, "!u": 0, "!!u": 1, "!u < 3": 1,
	})
}

func TestIfChooses(t *testing.T) {
	checkValues(t, map[string]float64{
		"if(u < v, 1, 2)": 1, "IF (u>v,1,2)": 2, "1 + 2if(0, 1/0, if(v, u, 9))": 1.5, "u?.5:1": 0.5,
	})
}

func TestRareFormsInSavedFilesKeepTheirValues(t *testing.T) {
	checkValues(t, map[string]float64{
		"0x1e + 0o17 + 0b11": 48, "1_000.5": 1000.5, "010": 10, "2**3": 8, "true + false": 1, "max(u, v,)": v,
		"u ?: 3": u, "-u | abs()": u, "::abs(-u)": u, "2²^3": 256, "2^2³": 256, "2²3": 1 << 23, "4².5": 32,
	})
}

func TestUsesPointAtWhatWasTyped(t *testing.T) {
	got := MustParse("not 2ρ⁻¹²beta(π₀)").Uses
	want := []Use{{Span{5, 6}, "rho"}, {Span{9, 13}, "beta"}, {Span{14, 16}, "pi0"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMarkupShowsHowAFormulaWasRead(t *testing.T) {
	for text, want := range map[string]string{
		"2u²(1-v)":          `2\,u^{2}\,\paren{1−v}`,
		"1/2u":              `\frac{1}{2}\,u`,
		"-u⁻¹.5":            `−u^{−1.5}`,
		"2e6²":              `\paren{2·10^{6}}^{2}`,
		"not u < 3 and v":   `\mathrm{not }\paren{u<3}\mathrm{ and }v`,
		"!u < 3":            `\paren{\mathrm{not }u}<3`,
		"2if(u < v, 1, 2v)": `2\,\paren{1\mathrm{ if }u<v\mathrm{, else }2\,v}`,
	} {
		if got := MustParse(text).Markup(func(name string) string { return name }); got != want {
			t.Errorf("%s is set as %s, want %s", text, got, want)
		}
	}
}
