// Package kernel holds the solvers' hot loops over float32 rows, each in four forms: AVX-512, AVX2,
// NEON and portable Go. All four are generated from the recipes in internal/recipes.
//
// A kernel is a struct of its arguments with a Run method. An output may be the same row as an
// input only if it is the kernel's one output and the kernel reads no neighbours.
package kernel

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./internal/gen

// Form is an instruction set that the kernels are generated for.
type Form int

// The forms, slowest first.
const (
	Portable Form = iota
	NEON
	AVX2
	AVX512
)

func (f Form) String() string { return [...]string{"portable", "neon", "avx2", "avx512"}[f] }

// Supported lists the forms that this processor runs, slowest first.
func Supported() []Form {
	forms := []Form{Portable}
	if runtime.GOARCH == "arm64" { // every such processor has it
		forms = append(forms, NEON)
	}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI2 {
		forms = append(forms, AVX2)
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
			forms = append(forms, AVX512)
		}
	}
	return forms
}

// Pick returns the named form. With no name it takes THRONG_KERNEL, or else the fastest.
func Pick(name string) (Form, error) {
	source := "kernel"
	if name == "" {
		source, name = "THRONG_KERNEL", strings.TrimSpace(os.Getenv("THRONG_KERNEL"))
	}
	forms := Supported()
	if name == "" {
		return forms[len(forms)-1], nil
	}
	var names []string
	for _, form := range forms {
		if strings.EqualFold(name, form.String()) {
			return form, nil
		}
		names = append(names, form.String())
	}
	return Portable, fmt.Errorf("%s is %q, but this processor runs only: %s", source, name, strings.Join(names, ", "))
}
