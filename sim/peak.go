package sim

import "encoding/json"

// Peaks are the highest values of a run, over every step.
type Peaks struct {
	Density  Peak  `json:"density"`            // of all groups together
	Pressure *Peak `json:"pressure,omitempty"` // of the model's first PressureField; nil if it has none
}

// Peak is the highest value of a quantity, with when and where it was first reached. A quantity that never
// left zero has no time or place: they are zero here, and null in JSON.
type Peak struct {
	Value float64 `json:"value"`
	Time  float64 `json:"time"`
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
}

// MarshalJSON writes null for a time and a place that do not exist.
func (p Peak) MarshalJSON() ([]byte, error) {
	if p.Value == 0 {
		return []byte(`{"value":0,"time":null,"x":null,"y":null}`), nil
	}
	type plain Peak
	return json.Marshal(plain(p))
}
