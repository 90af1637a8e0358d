// Package first notes the working folder before any other package can change it.
//
// It must import nothing but syscall. Go initialises, of the packages whose imports are ready, the one whose path
// sorts first. So this one comes before "time", which "os" and everything that changes folders wait for.
package first

import "syscall"

var folder, _ = syscall.Getwd()

// Folder is the one that the program was started in: empty if that has been removed.
func Folder() string { return folder }
