package kernel

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"throng/sim/internal/kernel/internal/ir"
	"throng/sim/internal/kernel/internal/recipes"
)

// evaluate runs a recipe in float64, changing rows in place, and returns its peak.
func evaluate(k *ir.Kernel, rows [][]float64, scalars []float64, n int) (peak float64) {
	program := k.Program()
	values := make([]float64, program[len(program)-1].ID+1)
	for i := range n {
		for _, node := range program {
			var x [4]float64
			for a, arg := range node.Operands() {
				x[a] = values[arg.ID]
			}
			switch node.Op {
			case ir.Const:
				values[node.ID] = float64(node.Value)
			case ir.Scalar:
				values[node.ID] = scalars[node.Offset]
			case ir.Load:
				values[node.ID] = rows[node.Row.Index][i+node.Offset]
			case ir.Store:
				rows[node.Row.Index][i] = x[0]
			case ir.Peak:
				peak = max(peak, x[0])
			default:
				values[node.ID] = operate(node.Op, x)
			}
		}
	}
	return peak
}

func operate(op ir.Op, x [4]float64) float64 {
	switch op {
	case ir.Add:
		return x[0] + x[1]
	case ir.Sub:
		return x[0] - x[1]
	case ir.Mul:
		return x[0] * x[1]
	case ir.Div:
		return x[0] / x[1]
	case ir.Min:
		return min(x[0], x[1])
	case ir.Max, ir.Above:
		return max(x[0], x[1])
	case ir.Abs:
		return math.Abs(x[0])
	case ir.Sqrt:
		return math.Sqrt(x[0])
	case ir.Floor:
		return math.Floor(x[0])
	case ir.FromBits:
		return float64(fromBits(float32(x[0])))
	case ir.ToBits:
		return float64(toBits(float32(x[0])))
	}
	if x[0] < x[1] {
		return x[2]
	}
	return x[3]
}

func TestEveryFormMatchesFloat64AndStaysInItsRows(t *testing.T) {
	types := kernelTypes()
	for _, book := range recipes.All() {
		for _, recipe := range book.Kernels {
			kind := types[slices.IndexFunc(types, func(k reflect.Type) bool { return k.Name() == recipe.Name })]
			for _, form := range Supported() {
				t.Run(recipe.Name+"/"+form.String(), func(t *testing.T) {
					for _, n := range []int{1, 3, 7, 8, 9, 15, 16, 17, 31, 33, 100} {
						compareWithRecipe(t, recipe, reflect.New(kind), form, n)
					}
				})
			}
		}
	}
}

func compareWithRecipe(t *testing.T, recipe *ir.Kernel, kernel reflect.Value, form Form, n int) {
	const guard = 20 // cells on either side of each row, which must come back untouched
	random := rand.New(rand.NewPCG(1, uint64(n)))
	var got [][]float32
	var want, inner [][]float64
	for _, row := range recipe.Rows {
		narrow, wide := make([]float32, n+row.Reach+2*guard), make([]float64, n+row.Reach+2*guard)
		for i := range narrow {
			if narrow[i] = 1e6; i >= guard && i < len(narrow)-guard {
				if narrow[i] = 0.01 + random.Float32(); row.Index == 0 && i > 60 { // small enough for a shortcut
					narrow[i] = 0.01 + narrow[i]/50
				}
			}
			wide[i] = float64(narrow[i])
		}
		got, want, inner = append(got, narrow), append(want, wide), append(inner, wide[guard:])
		kernel.Elem().FieldByName(row.Name).Set(reflect.ValueOf(narrow[guard : len(narrow)-guard]))
	}
	var scalars []float64
	for i := range recipe.Scalars {
		name, index := recipe.Field(i)
		argument := kernel.Elem().FieldByName(name)
		if index >= 0 {
			argument = argument.Index(index)
		}
		scalars = append(scalars, float64(0.1+random.Float32()))
		if index == 8 { // a top speed that does not cut everything off
			scalars[i] *= 16
		}
		argument.SetFloat(scalars[i])
	}
	peak := evaluate(recipe, inner, scalars, n)
	result := kernel.MethodByName("Run").Call([]reflect.Value{reflect.ValueOf(form), reflect.ValueOf(n)})

	near := func(a, b float64) bool { return math.Abs(a-b) <= 2e-5*(1+math.Abs(b)) }
	if recipe.HasPeak() && !near(result[0].Float(), peak) {
		t.Errorf("n = %d: peak %v, want %v", n, result[0].Float(), peak)
	}
	for r, row := range recipe.Rows {
		for i := range got[r] {
			if !near(float64(got[r][i]), want[r][i]) {
				t.Fatalf("n = %d: %s[%d] = %v, want %v", n, row.Name, i-guard, got[r][i], want[r][i])
			}
		}
	}
}

func TestPeakReportsNaN(t *testing.T) {
	for _, form := range Supported() {
		for _, at := range []int{0, 9, 20} {
			zero, bad := make([]float32, 22), make([]float32, 22)
			bad[at] = float32(math.NaN())
			k := StreamUpdate{
				FluxXU: zero, BaseU: zero, AboveU: zero, BelowU: zero, StageU: bad, OutU: make([]float32, 21),
				FluxXV: zero, BaseV: zero, AboveV: zero, BelowV: zero, StageV: zero, OutV: make([]float32, 21), Weight: 1,
				CarryU: make([]float32, 21), CarryV: make([]float32, 21),
			}
			if peak := k.Run(form, 21); !math.IsNaN(float64(peak)) {
				t.Errorf("%v: NaN at %d gave peak %v", form, at, peak)
			}
		}
	}
}

func TestShortRowPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a kernel ran past the end of its row")
		}
	}()
	(&Abs{X: make([]float32, 7), Out: make([]float32, 8)}).Run(Supported()[len(Supported())-1], 8)
}

func TestEnvironmentForcesAForm(t *testing.T) {
	t.Setenv("THRONG_KERNEL", "Portable")
	if form, err := Pick(""); form != Portable || err != nil {
		t.Errorf("got %v, %v", form, err)
	}
	t.Setenv("THRONG_KERNEL", "sse")
	if _, err := Pick(""); err == nil || !strings.Contains(err.Error(), "THRONG_KERNEL") {
		t.Errorf("got %v, want an error that names the variable", err)
	}
}
