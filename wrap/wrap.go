// Package wrap holds flowcc's commands: standing in for the compiler, checking
// a project, and auditing it.
package wrap
