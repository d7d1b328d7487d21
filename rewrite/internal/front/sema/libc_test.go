package sema

// This file holds the C library's policy against the headers of this machine's library.

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
)

// libcHeaders are those of ISO C and POSIX, and a few that programs with secrets use.
const libcHeaders = `aio arpa/inet assert complex cpio ctype dirent dlfcn errno fcntl fenv float fmtmsg fnmatch ftw glob grp iconv
	inttypes langinfo libgen libintl locale math monetary mqueue net/if netdb netinet/in netinet/tcp nl_types poll
	pthread pwd regex sched search semaphore setjmp signal spawn stdio stdlib string strings sys/ipc sys/mman sys/msg
	sys/resource sys/select sys/sem sys/shm sys/socket sys/stat sys/statvfs sys/time sys/times sys/types sys/uio
	sys/un sys/utsname sys/wait syslog termios threads time uchar ucontext sys/timeb ulimit unistd utime utmpx wchar wctype wordexp crypt
	sys/random sys/xattr sys/ioctl sys/epoll err error malloc`

// bindLibc binds every function that the headers declare.
func bindLibc(t *testing.T) *Program {
	t.Helper()
	var source strings.Builder
	for name := range strings.FieldsSeq(libcHeaders) {
		source.WriteString("#include <" + name + ".h>\n")
	}
	preprocess := exec.Command("gcc", "-D_GNU_SOURCE", "-E", "-")
	preprocess.Stdin = strings.NewReader(source.String())
	text, err := preprocess.Output()
	if err != nil {
		t.Fatal(err)
	}
	o := outline.New(lex.Scan("libc.c", text))
	p := Load(o, ReadAnnotations(o.File, Libraries{Libc: headers.Libc(), Arithmetic: headers.Arithmetic()}), true)
	t.Cleanup(p.Close)
	for _, u := range o.Units {
		p.binder.unit(u, false, false)
	}
	return p
}

func holdsPointer(t *Type) bool {
	t = t.Element()
	return t.Kind == Pointer || t.Record != nil && slices.ContainsFunc(t.Record.Fields, func(f *Field) bool { return holdsPointer(f.Type) })
}

// takesData says whether a function can be given the address of data.
func takesData(f *Object) bool {
	return f.Type.Sig.Variadic || slices.ContainsFunc(f.Type.Sig.Params, func(param *Object) bool {
		return (holdsPointer(param.Type) || param.Type.VaList) && !isCallable(param.Type)
	})
}

func TestEachFunctionOfPointersIsDecided(t *testing.T) {
	p := bindLibc(t)
	var undecided []string
	decided := 0
	for _, f := range p.Globals() {
		if f.Class != Func {
			continue
		}
		switch lines, listed := p.binder.findInLibc(f); {
		case lines != nil && p.builtinTerms(f) == nil:
			t.Errorf("the policy of %s does not fit its declaration", f.Name)
		case !takesData(f) || strings.HasPrefix(f.Name, "_"): // the latter are the library's own business
		case listed:
			decided++
		default:
			undecided = append(undecided, f.Name)
		}
	}
	t.Logf("%d functions are decided", decided)
	if undecided != nil || decided < 1000 {
		t.Errorf("headers/policy/libc.txt has no answer for: %s", strings.Join(undecided, " "))
	}
}
