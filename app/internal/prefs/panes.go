package prefs

// Panes are the parts of the window around the floor, as the user has folded and sized them. A size is in canvas
// units, and 0 leaves it to the window.
type Panes struct {
	ToolsFolded  bool `json:"tools_folded"`
	ChartsFolded bool `json:"charts_folded"`
	PanelFolded  bool `json:"panel_folded"`

	ToolsWidth   float64 `json:"tools_width"`
	PanelWidth   float64 `json:"panel_width"`
	ChartsWidth  float64 `json:"charts_width"`  // beside the floor
	ChartsHeight float64 `json:"charts_height"` // under the floor
	ChartsDocked float64 `json:"charts_docked"` // their height in the panel
}

// ToggleAll leaves the floor alone in the window, or if it is alone brings the rest back.
func (p *Panes) ToggleAll() {
	fold := !p.ToolsFolded || !p.ChartsFolded || !p.PanelFolded
	p.ToolsFolded, p.ChartsFolded, p.PanelFolded = fold, fold, fold
}
