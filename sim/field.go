package sim

import (
	"fmt"
	"slices"
)

const (
	densityKey  = "density"
	wallKey     = "wall"
	groupPrefix = "group-"
)

// FieldKeys lists the keys that [Frame.Field] takes. They are the names of a run's .npy files.
func (f *Frame) FieldKeys() []string {
	var keys []string
	for _, group := range f.Current.Groups {
		keys = append(keys, groupPrefix+group.Name)
	}
	keys = append(keys, densityKey, wallKey)
	for _, quantity := range f.Current.Model.Spec().Fields {
		keys = append(keys, quantity.Key)
	}
	return keys
}

// Field returns a value for each cell of the grid, row by row from the lowest y. The key is "density" for
// all groups together, "group-NAME" for one, "wall" for 1 where a cell holds no floor, or the key of one of
// the model's [Spec].Fields. The values are a copy, which the caller may keep and change.
func (f *Frame) Field(key string) ([]float32, error) {
	switch key {
	case densityKey:
		return f.totalDensity(), nil
	case wallKey:
		return f.walls(), nil
	}
	for g, group := range f.Current.Groups {
		if key == groupPrefix+group.Name {
			return slices.Clone(f.Groups[g]), nil
		}
	}
	spec := f.Current.Model.Spec()
	for i, quantity := range spec.Fields {
		if key == quantity.Key {
			return slices.Clone(f.Fields[i]), nil
		}
	}
	return nil, fmt.Errorf("this run of %s has no field %q%s", spec.Name, key, Suggest(key, f.FieldKeys()))
}

// Felt is the density that a group's people feel in a cell. It is above the cell's value in Groups where a
// wall leaves them only a part of it.
func (f *Frame) Felt(group, cell int) float32 {
	if f.Floor == nil || f.Floor.Volumes == nil {
		return f.Groups[group][cell]
	}
	return f.Groups[group][cell] / f.Floor.Volumes[cell]
}

func (f *Frame) totalDensity() []float32 {
	total := make([]float32, f.Grid.Len())
	for _, group := range f.Groups {
		for cell, density := range group {
			total[cell] += density
		}
	}
	return total
}

func (f *Frame) walls() []float32 {
	walls := make([]float32, f.Grid.Len())
	for cell, flags := range f.Floor.Cells {
		walls[cell] = float32(flags & CellWall)
	}
	return walls
}
