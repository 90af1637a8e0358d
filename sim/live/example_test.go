package live_test

import (
	"context"
	"fmt"
	"log"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// A gallery scenario is run to a time, on coarser cells than its own.
func Example() {
	scenario, err := scenarios.Load("room", "domain.cell=0.4")
	if err != nil {
		log.Fatal(err)
	}
	run, err := live.Start(scenario, live.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(context.Background(), 20, nil); err != nil {
		fmt.Println(err)
		return
	}
	people := run.Summary().People
	fmt.Printf("at t = %g, %.0f people are here or have left\n", run.Time(), people.Present+people.Left)
	// Output: at t = 20, 600 people are here or have left
}

// A scenario is plain data. Edits are added to it in order of time, before it starts.
func Example_edit() {
	scenario, err := scenarios.Load("room", "domain.cell=0.4")
	if err != nil {
		log.Fatal(err)
	}
	pillar := sim.Paint{Kind: sim.PaintWall, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{8, 6, 12, 10}}}
	slower := sim.Change{Settings: []sim.Setting{{Key: "speed", Value: "0.5*exp(-0.075*rho^2)"}}}
	scenario.Edits = append(scenario.Edits, sim.Edit{At: 2, Paint: &pillar}, sim.Edit{At: 5, Change: &slower})

	run, err := live.Start(scenario, live.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	before := run.Summary().FloorArea
	if err := run.Advance(context.Background(), 6, nil); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("the pillar took %.0f m²\n", before-run.Summary().FloorArea)
	fmt.Println("the speed is now", run.Frame().Current.Value("speed"))
	// Output:
	// the pillar took 16 m²
	// the speed is now 0.5*exp(-0.075*rho^2)
}

// A session runs by the clock on a goroutine of its own, and takes edits as it goes.
func ExampleSession() {
	scenario, err := scenarios.Load("crossing")
	if err != nil {
		log.Fatal(err)
	}
	session, err := live.Open(scenario, live.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()

	session.Edit(sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: "delta", Value: "0.003"}}}})
	frame, _ := session.Sync()
	fmt.Println("δ =", frame.Current.Value("delta"))
	session.Undo()
	frame, _ = session.Sync()
	fmt.Println("δ =", frame.Current.Value("delta"))
	// Output:
	// δ = 0.003
	// δ = 0
}
