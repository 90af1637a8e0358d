package sweep

import (
	"image"
	"math"
	"slices"
	"strings"

	"throng/render"
	"throng/sim"
)

// tiles has one for each run, with its caption. The note says what the colours mean, if that is the same in all.
func (r *Report) tiles() (tiles []render.Tile, note string) {
	var scales []string
	for _, result := range r.Results {
		if result != nil && result.Scale != "" && !slices.Contains(scales, result.Scale) {
			scales = append(scales, result.Scale)
		}
	}
	captions := Captions(r.Results)
	captioned := slices.ContainsFunc(captions, func(caption string) bool { return caption != "" })
	for run, result := range r.Results {
		tile, scale := render.Tile{Absence: "not run", Picture: func() *image.RGBA { return nil }}, ""
		if result != nil && result.Failure != "" {
			tile.Absence = "failed"
		} else if result != nil {
			tile.Absence, scale = "no picture", result.Scale
			tile.Picture = func() *image.RGBA { return r.Picture(run) }
		}
		if captioned {
			tile.Labels = append(tile.Labels, captions[run])
		}
		if len(scales) > 1 {
			tile.Labels = append(tile.Labels, scale)
		}
		tiles = append(tiles, tile)
	}
	if len(scales) == 1 {
		note = scales[0]
	}
	return tiles, note
}

func (r *Report) sheet(tiles []render.Tile, note string, across int) render.Sheet {
	return render.Sheet{Title: r.Title, Note: note, Tiles: tiles, Across: across, Width: r.Tile[0], Height: r.Tile[1], OnWhite: r.OnWhite}
}

// Sheet is the contact sheet, in which the last axis runs along the rows.
func (r *Report) Sheet() *image.RGBA {
	tiles, note := r.tiles()
	for run := range tiles {
		var values []string
		for _, override := range r.Grid.Overrides(run) {
			values = append(values, strings.Replace(override, "=", " = ", 1))
		}
		tiles[run].Labels = append(values, tiles[run].Labels...)
	}
	across := len(r.Grid[len(r.Grid)-1].Values)
	if square := int(math.Ceil(math.Sqrt(float64(len(tiles))))); across > max(12, 2*square) || len(tiles)/across > max(12, 2*square) {
		across = square
	}
	return r.sheet(tiles, note, across).Image()
}

// HasMap reports whether the sweep has the two axes that Map needs.
func (r *Report) HasMap() bool { return len(r.Grid) == 2 }

// Map is the regime map: the runs on titled axes, the first upwards and the second across.
func (r *Report) Map() *image.RGBA {
	tiles, note := r.tiles()
	across := len(r.Grid[1].Values)
	rows := slices.Collect(slices.Chunk(tiles, across))
	slices.Reverse(rows)
	sheet := r.sheet(slices.Concat(rows...), note, across)
	sheet.Rows, sheet.Columns = r.sheetAxis(0), r.sheetAxis(1)
	slices.Reverse(sheet.Rows.Values)
	return sheet.Image()
}

func (r *Report) sheetAxis(i int) render.SheetAxis {
	axis := render.SheetAxis{Title: r.Grid[i].Name}
	if i < len(r.Titles) {
		axis.Title = r.Titles[i]
	}
	for _, value := range r.Grid[i].Values {
		if x, numeric := sim.Value(value).Float(); numeric {
			value = render.Format(x, 5)
		}
		axis.Values = append(axis.Values, value)
	}
	return axis
}
