package formula

// Table is a formula compiled for rows of any number of variables. Its results have no limits, and NaN stays NaN.
type Table struct {
	program   Program // whose first passes only hold the places of the variables
	variables int
}

// Table compiles the formula for the variables, in the order given.
func (f *Formula) Table(constants Constants, variables ...string) *Table {
	c := compiler{passes: make([]pass, len(variables)), first: inputs}
	c.emit(c.compile(f.root.fold(constants, variables), variables))
	return &Table{program: Program{passes: c.passes}, variables: len(variables)}
}

// Reader fills a row with the values of a variable, from some place on.
type Reader func(variable, from int, row []float32)

// Fill works out a table's result at each place of out.
func (m *Machine) Fill(t *Table, out []float32, read Reader) {
	passes := t.program.passes
	if size := (len(passes) + 1) * Chunk; len(m.scratch) < size {
		m.scratch = make([]float32, size)
	}
	zeros := m.scratch[len(passes)*Chunk:][:min(len(out), Chunk)] // a constant's pass reads an input, times 0
	clear(zeros)
	for from := 0; from < len(out); from += Chunk {
		n := min(Chunk, len(out)-from)
		for i := range passes {
			row := m.scratch[i*Chunk:][:n]
			if i < t.variables {
				read(i, from, row)
			} else {
				m.runPass(&t.program, &passes[i], row, zeros, zeros)
			}
		}
		copy(out[from:], m.scratch[(len(passes)-1)*Chunk:][:n])
	}
}
