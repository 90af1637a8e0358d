package cli

import (
	"bytes"
	"io"
	"strings"
	"text/tabwriter"
)

// table is lines of aligned columns.
type table struct{ bytes.Buffer }

func (t *table) row(cells ...string) {
	for i := range cells {
		cells[i] = plain(cells[i])
	}
	t.WriteString(strings.Join(cells, "\t") + "\n")
}

func (t *table) print(out io.Writer) error {
	aligned := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := t.WriteTo(aligned); err != nil {
		return err
	}
	return aligned.Flush()
}
