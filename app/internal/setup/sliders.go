package setup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/shapes"
	"throng/sim"
)

// NewSlider is how one begins.
func NewSlider(name string) sim.Slider { return sim.Slider{Name: name, Value: 1, Max: 2} }

// AddSlider adds one under the first letter that is free.
func AddSlider(s *sim.Scenario) (note string, err error) {
	s.Sliders = append(s.Sliders, sim.Slider{})
	for _, letter := range "abcdfghkmnpqrsw" {
		s.Sliders[len(s.Sliders)-1] = NewSlider(string(letter))
		if s.Validate() == nil {
			return fmt.Sprintf("Any formula can now use %c. Its slider is in the Model tab.", letter), nil
		}
	}
	return "", errors.New("no letter is free for another slider. Give one of them a longer name first")
}

// RenameSlider refuses while a formula uses the old name.
func RenameSlider(index int, name string) Change {
	return func(s *sim.Scenario) (string, error) {
		old := s.Sliders[index].Name
		s.Sliders[index].Name = name
		eachSetting(s, old, func(setting *sim.Setting) { setting.Key = name })
		return "", stillUsed(s, old)
	}
}

// LabelSlider says in words what it is. One with a label heads the Model tab.
func LabelSlider(index int, label string) Change {
	return func(s *sim.Scenario) (string, error) {
		s.Sliders[index].Label = label
		return "", nil
	}
}

// BoundSlider sets its ends, and brings its values within them.
func BoundSlider(index int, low, high float64) Change {
	return func(s *sim.Scenario) (note string, err error) {
		slider := &s.Sliders[index]
		slider.Min, slider.Max = low, high
		held := func(value float64) float64 {
			if value < low || value > high {
				note = fmt.Sprintf("Values of %s beyond its new ends were moved to them.", slider.Name)
			}
			return min(max(value, low), high)
		}
		slider.Value = held(slider.Value)
		eachSetting(s, slider.Name, func(setting *sim.Setting) {
			value, _ := setting.Value.Float()
			setting.Value = sim.Number(held(value))
		})
		return note, nil
	}
}

// RemoveSlider removes its timed changes too. It refuses while a formula uses it.
func RemoveSlider(index int) Change {
	return func(s *sim.Scenario) (note string, err error) {
		name := s.Sliders[index].Name
		s.Sliders = slices.Delete(s.Sliders, index, index+1)
		rewrite(s, func(e sim.Edit) bool {
			c, sets := e.Change, func(setting sim.Setting) bool { return setting.Key == name }
			if c == nil || !slices.ContainsFunc(c.Settings, sets) {
				return true
			}
			c.Settings = slices.DeleteFunc(c.Settings, sets)
			note = fmt.Sprintf("The timed changes of %s went with it.", name)
			return doesSomething(c)
		})
		return note, stillUsed(s, name)
	}
}

// eachSetting lets the timed settings of a key be altered.
func eachSetting(s *sim.Scenario, key string, alter func(*sim.Setting)) {
	rewrite(s, func(e sim.Edit) bool {
		for i := 0; e.Change != nil && i < len(e.Change.Settings); i++ {
			if e.Change.Settings[i].Key == key {
				alter(&e.Change.Settings[i])
			}
		}
		return true
	})
}

// stillUsed says where a formula has a name that no slider has any more.
func stillUsed(s *sim.Scenario, name string) error {
	var fault *sim.InputError
	if !errors.As(s.Validate(), &fault) || fault.Unknown != name {
		return nil
	}
	table, key, _ := strings.Cut(fault.Key, ".")
	place := "the formula for " + key
	if param, found := s.Model.Spec().Param(key); found {
		place = "the formula for " + strings.ToLower(param.Name)
	}
	if table == "paint" {
		place = fmt.Sprintf("the %s's %s", shapes.Name(s.Edits[fault.Index].Paint), key)
	}
	return fmt.Errorf("the slider %s is used by %s. Take it out of there first", name, place)
}
