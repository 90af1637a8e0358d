package sweep

import (
	"cmp"
	"image"

	"throng/app/internal/files"
	"throng/scenarios"
	"throng/sim"
)

const scenarioName = "scenario.toml"

// Export writes a sweep that was run in memory as a new folder, with the scenario that it varied. Given that
// scenario, `throng sweep` goes on there as in one of its own.
func (r *Report) Export(dir string, base *sim.Scenario) error {
	var all []files.File
	var failed error
	add := func(name string, data []byte, err error) {
		all, failed = append(all, files.File{Name: name, Data: data}), cmp.Or(failed, err)
	}
	addPicture := func(name string, picture *image.RGBA) {
		data, err := files.EncodePNG(picture)
		add(name, data, err)
	}
	add(scenarioName, scenarios.Marshal(base), nil)
	add(tableName, files.EncodeTable(r.Table()), nil)
	addPicture(sheetName, r.Sheet())
	if r.HasMap() {
		addPicture(mapName, r.Map())
	}
	for run, result := range r.Results {
		if result == nil {
			continue
		}
		if picture := r.Picture(run); picture != nil {
			addPicture(runName(run, ".png"), picture)
		}
		data, err := encodeJSON(*result)
		add(runName(run, ".json"), data, err)
	}
	data, err := encodeJSON(header{Manifest: r.Manifest, Presentation: r.Presentation, Mapped: r.HasMap()})
	add(manifestName, data, err)
	if failed != nil {
		return failed
	}
	return files.WriteNewFolder(dir, all)
}
