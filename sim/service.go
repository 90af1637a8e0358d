package sim

// Service is a level of service, from "A", where people walk freely, to "F", where they shuffle.
type Service string

// ServiceBand is the densities that have one level of service.
type ServiceBand struct {
	Service Service
	From    float64 // up to the next band's
}

// ServiceBands are Fruin's levels for walkways, in the unit of the model's density. Where that is a share of the
// floor, each person is taken to fill a Footprint.
//
// Reference: J. J. Fruin, Pedestrian Planning and Design (1971).
func (s *Spec) ServiceBands() [6]ServiceBand {
	const squareFoot = 0.3048 * 0.3048
	unit := 1.0
	if s.Shares {
		unit = s.Density.Max * Footprint
	}
	from := func(squareFeetEach float64) float64 { return unit / (squareFeetEach * squareFoot) }
	return [...]ServiceBand{{"A", 0}, {"B", from(35)}, {"C", from(25)}, {"D", from(15)}, {"E", from(10)}, {"F", from(5)}}
}

// Service is the level of service at a density.
func (s *Spec) Service(density float64) Service {
	level := Service("A")
	for _, band := range s.ServiceBands() {
		if density > band.From {
			level = band.Service
		}
	}
	return level
}
