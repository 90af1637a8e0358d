package scenarios

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"throng/scenarios/internal/textfile"
	"throng/sim"
)

// The errors for a file that does not say how it is to be read.
var (
	ErrUnit      = errors.New("it does not say whether it is in metres or centimetres; give --unit m or --unit cm")
	ErrFrameRate = errors.New("it does not give its frame rate; give --fps, as in --fps 25")
)

// TrajectoryOptions say how to read a file, in place of what its header says.
type TrajectoryOptions struct {
	Unit string // "m", "cm" or "mm"
	FPS  float64
}

// table is a trajectory file as it is read.
type table struct {
	TrajectoryOptions
	header  []string
	columns [4]int // of the person, the frame, x and y
	timed   bool   // the second is in seconds
	width   int
	people  map[string]*Track
}

// ReadTrajectories reads PeTrack-style text or CSV: a row for each person and frame, after any titles.
func ReadTrajectories(name string, r io.Reader, options TrajectoryOptions) (Trajectories, error) {
	data, err := textfile.Read(r, 1024)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	tracks, err := parseTrajectories(name, data, options)
	commented := bytes.HasPrefix(data, []byte("#")) && !bytes.HasPrefix(data, []byte(linkMark)) // measured data may name its floor by a link
	if err != nil && !commented && isLinkFile(data[:min(len(data), 1<<20)]) {
		return nil, fmt.Errorf("%s: %w", name, ErrLink)
	}
	return tracks, err
}

func parseTrajectories(name string, data []byte, options TrajectoryOptions) (Trajectories, error) {
	t, number := table{TrajectoryOptions: options, columns: [4]int{0, 1, 2, 3}, people: map[string]*Track{}}, 0
	for line := range bytes.Lines(data) {
		number++
		if err := t.take(string(bytes.TrimSpace(line))); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	tracks, err := t.finish()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return tracks, nil
}

// cells splits a line at semicolons, else at tabs, else at commas or spaces. Where a comma is not what
// separates cells, it is a decimal point.
func cells(line string) []string {
	var parts []string
	switch spaced := strings.Fields(line); {
	case strings.Contains(line, ";"):
		parts = strings.Split(line, ";")
	case strings.Count(line, ",") >= 3 && (len(spaced) < 4 || strings.Contains(line, ", ") || strings.Contains(line, " ,") || strings.ContainsAny(line, "xX")):
		quoted := false
		parts = strings.Split(strings.Map(func(c rune) rune {
			if quoted = quoted != (c == '"'); c == ',' && !quoted {
				return ';'
			}
			return c
		}, line), ";")
	case strings.Count(line, "\t") >= 3:
		parts = strings.FieldsFunc(line, func(c rune) bool { return c == '\t' }) // several may line a column up
	default:
		parts = spaced
	}
	for i, part := range parts {
		parts[i] = strings.ReplaceAll(strings.Replace(strings.Trim(part, " \t\"\u00a0"), ",", ".", 1), "−", "-")
	}
	for len(parts) > 0 && parts[len(parts)-1] == "" {
		parts = parts[:len(parts)-1]
	}
	return parts
}

// isTotal reports whether a row is one that a spreadsheet user adds under the data.
func isTotal(row []string) bool {
	return slices.ContainsFunc([]string{"total", "sum", "mean", "average"}, func(word string) bool { return strings.EqualFold(row[0], word) })
}

func (t *table) take(line string) error {
	row := cells(strings.TrimPrefix(line, "#"))
	var numbers [3]float64
	whole := !strings.HasPrefix(line, "#") && len(row) > slices.Max(t.columns[:])
	for i := 0; i < 3 && whole; i++ {
		numbers[i], whole = sim.Value(row[t.columns[i+1]]).Float()
	}
	switch {
	case len(row) == 0 || isTotal(row):
	case !whole && t.width == 0:
		t.readHeading(strings.ToLower(line), row)
	case strings.HasPrefix(line, "#"):
	case len(row) < min(t.width, slices.Max(t.columns[:])+2):
		return fmt.Errorf("the row has %d values, and the first had %d; the file may have been cut short", len(row), t.width)
	case !whole:
		return fmt.Errorf("%.60q does not give a person, a frame, x and y as numbers", line)
	default:
		id := row[t.columns[0]]
		if t.width = cmp.Or(t.width, len(row)); t.people[id] == nil {
			t.people[strings.Clone(id)] = &Track{}
		}
		*t.people[id] = append(*t.people[id], Step{numbers[0], sim.Point{X: numbers[1], Y: numbers[2]}})
	}
	return nil
}

// readHeading keeps a line that may give the unit or the frame rate, and takes its columns if it names them.
func (t *table) readHeading(line string, row []string) {
	if len(t.header) < 200 {
		t.header = append(t.header, line[:min(len(line), 500)])
	}
	var names []string
	for _, cell := range row {
		if words := strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return strings.ContainsRune(" /[(_-", c) }); len(words) > 0 && !strings.ContainsAny(cell[:1], "[(") {
			names = append(names, strings.TrimPrefix(words[0], "pos"))
			if len(words) > 1 && names[len(names)-1] == "" {
				names[len(names)-1] = words[1]
			}
		} else if cell == "" {
			names = append(names, "")
		}
	}
	find := func(options ...string) int {
		return slices.IndexFunc(names, func(name string) bool { return slices.Contains(options, name) })
	}
	columns := [4]int{find("id", "persid", "person", "personid", "pers", "ped", "pedestrian", "agent", "track"), find("frame", "fr", "framenumber"), find("x"), find("y")}
	timed := columns[1] < 0
	if timed {
		columns[1] = find("time", "t", "seconds")
	}
	if slices.Min(columns[:]) >= 0 {
		t.columns, t.timed = columns, timed
	}
}

func (t *table) finish() (Trajectories, error) {
	if len(t.people) == 0 {
		return nil, errors.New("it has no rows that give a person, a frame, x and y")
	}
	header := strings.Join(t.header, "\n")
	said := func(pattern string) string {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(header); match != nil {
			return cmp.Or(match[1:]...)
		}
		return ""
	}
	unit := cmp.Or(strings.ToLower(t.Unit), said(`(?:\bx\s*[/\[(_]\s*(?:in )?|\bunits?\W+|\bin )(mm|cm|m|(?:centi|milli)?met(?:er|re)s?)\b`))
	metres := map[string]float64{"m": 1, "me": 1, "cm": 0.01, "ce": 0.01, "mm": 0.001, "mi": 0.001}[unit[:min(len(unit), 2)]]
	fps, _ := sim.Value(strings.Replace(said(`(?:frame ?rate|fps)[^\w\n]*(\d+(?:[.,]\d+)?)|(\d+(?:[.,]\d+)?) ?fps`), ",", ".", 1)).Float()
	if fps = cmp.Or(t.FPS, fps); t.timed {
		fps = 1
	}
	switch {
	case metres == 0:
		return nil, ErrUnit
	case !(fps > 1e-6 && fps < 1e6):
		return nil, ErrFrameRate
	}
	var tracks Trajectories
	for _, id := range slices.Sorted(maps.Keys(t.people)) {
		track := *t.people[id]
		slices.SortStableFunc(track, func(a, b Step) int { return cmp.Compare(a.Time, b.Time) })
		tracks = append(tracks, track)
	}
	first := slices.MinFunc(tracks, func(a, b Track) int { return cmp.Compare(a[0].Time, b[0].Time) })[0].Time
	for _, track := range tracks {
		for i, step := range track {
			track[i] = Step{(step.Time - first) / fps, sim.Point{X: step.At.X * metres, Y: step.At.Y * metres}}
		}
	}
	return tracks, nil
}
