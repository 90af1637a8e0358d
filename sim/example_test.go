package sim_test

import (
	"fmt"
	"log"
	"strings"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func ExampleFrame_Field() {
	scenario, err := scenarios.Read("corridor", strings.NewReader(`
format = 1
model = "pressure"
domain = { x = [0, 10], y = [0, 2], cell = 0.25 }
paint = [
  { kind = "crowd", rect = [0, 0, 4, 2], density = 1.5 },
  { kind = "exit", edge = "right" },
]`))
	if err != nil {
		log.Fatal(err)
	}
	run, err := live.Start(scenario, live.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()

	frame := run.Frame()
	density, err := frame.Field("density")
	if err != nil {
		fmt.Println(err)
		return
	}
	cell, _ := frame.Grid.Locate(sim.Point{X: 2, Y: 1})
	fmt.Println(density[cell], "people/m² at (2, 1)")

	_, err = frame.Field("presure")
	fmt.Println(err)
	// Output:
	// 1.5 people/m² at (2, 1)
	// this run of pressure has no field "presure"; did you mean "pressure"?
}
