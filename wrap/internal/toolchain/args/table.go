package args

// This file is the table of gcc's and clang's options. An option that is not
// listed takes no separate word and goes to every pass.

// form says how an option is spelt with its value.
type form uint8

const (
	// flag is the name alone.
	flag form = iota
	// prefix is any word that starts with the name: -Wall, -std=c11.
	prefix
	// separate has its value in the next word, or after "=": --sysroot=dir.
	separate
	// either has its value in the next word or joined to it: -I dir, -Idir.
	either
	// twoWords and threeWords are options of Apple's linker.
	twoWords
	threeWords
)

// role says which of flowcc's own passes get an option. Each role's passes
// include those of the roles before it.
type role uint8

const (
	// unused options write files, shape the output, or are for a later stage.
	unused role = iota
	// warning options matter only when asking whether the user's C is valid.
	warning
	// preprocessing options are spent once the source is preprocessed.
	preprocessing
	// dialect options say what C the compiler takes, so the translation needs them.
	dialect
)

// effect is what flowcc learns from an option.
type effect uint8

const (
	none effect = iota
	stopsAtObject
	stopsAtAssembly
	stopsAtSyntax
	stopsAtPreprocessing
	compilesNothing
	// describes is --version and --help, which gcc hands on to cc1 under -v.
	describes
	verbose
	namesOutput
	namesLanguage
	addsDirectory
	addsHeader
	addsPrecompiled
	definesMacro
	// movesSearch changes the system directories, or may add hidden options.
	movesSearch
	// hidesText makes the compiler read what a scan of the files would not.
	hidesText
	aboutModules
	dropsMarkers
	saysPreprocessed
	keepsMacros
	recordsCommand
	namesEntry
	forwardsList
	forwardsToPreprocessor
	forwardsToFrontEnd
	steersBackEnd
)

// spec describes an option.
type spec struct {
	form   form
	role   role
	effect effect
}

// table gives the options of each spec, parted by white space. An exact name
// wins over a prefix, and a longer prefix over a shorter one.
var table = [...]struct {
	spec  spec
	names string
}{
	// What the command does.
	{spec{flag, unused, stopsAtObject}, "-c --compile"},
	{spec{flag, unused, stopsAtAssembly}, "-S --assemble"},
	{spec{flag, unused, stopsAtSyntax}, "-fsyntax-only"},
	{spec{flag, unused, stopsAtPreprocessing}, "-E --preprocess"},
	{spec{flag, unused, compilesNothing}, `-M -MM --dependencies --user-dependencies -### -cc1 -cc1as
		-dumpversion -dumpfullversion -dumpmachine -dumpspecs --driver-mode=g++ -ObjC -ObjC++
		-print-search-dirs -print-libgcc-file-name -print-multiarch -print-multi-directory -print-multi-lib
		-print-multi-os-directory -print-sysroot -print-resource-dir -print-target-triple
		--print-search-dirs --print-libgcc-file-name --print-multiarch --print-multi-directory --print-multi-lib
		--print-multi-os-directory --print-sysroot --print-resource-dir --print-target-triple`},
	{spec{prefix, unused, compilesNothing}, "-print-file-name= -print-prog-name="},
	{spec{separate, unused, compilesNothing}, "--print-file-name --print-prog-name"},
	{spec{flag, unused, describes}, "--version --help"},
	{spec{flag, unused, verbose}, "-v --verbose"},
	{spec{either, unused, namesOutput}, "-o"},
	{spec{separate, unused, namesOutput}, "--output"},
	{spec{either, unused, namesLanguage}, "-x"},
	{spec{separate, unused, namesLanguage}, "--language"},

	// Options that carry other options.
	{spec{prefix, unused, forwardsList}, "-Wp,"},
	{spec{separate, unused, forwardsToPreprocessor}, "-Xpreprocessor"},
	{spec{separate, unused, forwardsToFrontEnd}, "-Xclang"},

	// Where headers are found, and what is defined.
	{spec{either, preprocessing, addsDirectory}, "-I -iquote -isystem -idirafter -isystem-after"},
	{spec{separate, preprocessing, addsDirectory}, "--include-directory --include-directory-after"},
	{spec{either, preprocessing, addsHeader}, "-include -imacros"},
	{spec{separate, preprocessing, addsHeader}, "--include --imacros"},
	{spec{separate, preprocessing, addsPrecompiled}, "-include-pch"},
	{spec{either, preprocessing, definesMacro}, "-D"},
	{spec{separate, preprocessing, definesMacro}, "--define-macro"},
	{spec{either, preprocessing, none}, "-U -A"},
	{spec{separate, preprocessing, none}, `--undefine-macro --assert -cxx-isystem -stdlib++-isystem
		--system-header-prefix --no-system-header-prefix -iapinotes-modules`},
	{spec{flag, preprocessing, none}, `-undef -nostdinc -nostdinc++ -nostdlibinc -nobuiltininc -trigraphs --trigraphs
		--no-standard-includes -finput-charset=UTF-8 -finput-charset=utf-8`},
	{spec{either, preprocessing, movesSearch}, `-iprefix -iwithprefix -iwithprefixbefore -iwithsysroot -isysroot
		-imultilib -imultiarch`},
	{spec{separate, preprocessing, movesSearch}, `--include-prefix --include-with-prefix --include-with-prefix-after
		--include-with-prefix-before`},
	{spec{either, dialect, movesSearch}, "-B"},
	{spec{separate, dialect, movesSearch}, `--sysroot --prefix -specs --specs --config -target -arch -resource-dir
		-gcc-toolchain -ccc-install-dir -ccc-gcc-name -b -V -darwin-target-variant -darwin-target-variant-triple
		-triple --machine`},
	{spec{prefix, dialect, movesSearch}, "-m16 -m31 -m32 -mx32 -mabi= -mmusl -muclibc -mbionic -mandroid -fopenmp-targets="},
	{spec{either, preprocessing, hidesText}, "-F -iframework -iframeworkwithsysroot -ivfsoverlay"},
	{spec{separate, preprocessing, hidesText}, "-vfsoverlay --vfsoverlay -working-directory"},
	{spec{prefix, preprocessing, hidesText}, "-finput-charset= -remap -traditional --traditional"},
	{spec{flag, dialect, hidesText}, "-fms-compatibility -fms-extensions"},

	// Options that change what -E prints.
	{spec{flag, unused, dropsMarkers}, "-P --no-line-commands -dM"},
	{spec{flag, unused, saysPreprocessed}, "-fpreprocessed"},
	{spec{flag, unused, keepsMacros}, "-fdirectives-only"},
	{spec{flag, unused, none}, `-C -CC --comments --comments-in-macros -H --trace-includes -fdebug-cpp -fpch-preprocess
		-fpch-deps -fworking-directory -fuse-line-directives -fminimize-whitespace -fkeep-system-includes
		-frewrite-includes -frewrite-imports`},
	{spec{prefix, unused, none}, "-d -g --debug"},
	{spec{separate, unused, none}, "--dump"},

	// clang's modules.
	{spec{prefix, unused, aboutModules}, "-fmodule -fno-module -fimplicit-module -fno-implicit-module -fprebuilt- -fbuiltin-module-map"},
	{spec{separate, unused, aboutModules}, "-fmodules-user-build-path -fmodule-implementation-of"},

	// Options that write files, some even under -E or -fsyntax-only.
	{spec{flag, unused, none}, `-MD -MMD -MP -MG -MV --write-dependencies --write-user-dependencies
		--print-missing-file-dependencies -coverage --coverage -ftest-coverage -fstack-usage -sys-header-deps
		--analyze --precompile -no-integrated-cpp --no-integrated-cpp -fno-integrated-cc1`},
	{spec{prefix, unused, none}, `-save-temps --save-temps -save-stats --save-stats -time -fdump- -fopt-info -emit-
		-fcallgraph-info -fsave-optimization-record -foptimization-record- -ftime- -fmem-report -fproc-stat-report
		-fcompare-debug -fcrash-diagnostics -fanalyzer -fplugin -fpass-plugin -fdeps- -fprofile-note= -rewrite-`},
	{spec{either, unused, none}, "-MF -MT -MQ"},
	{spec{either, unused, namesEntry}, "-MJ"},
	{spec{separate, unused, none}, `-aux-info -dumpbase -dumpbase-ext -dumpdir --dumpbase --dumpbase-ext --dumpdir
		--output-pch --output-pch= -serialize-diagnostics --serialize-diagnostics -dependency-file -dependency-dot
		-gen-cdb-fragment-path -module-dependency-dir -dsym-dir -object-file-name -fdebug-compilation-dir -wrapper
		--analyzer-output -arcmt-migrate-report-output -ccc-arcmt-migrate -ccc-objcmt-migrate -load -add-plugin -plugin`},
	{spec{flag, unused, recordsCommand}, `-frecord-gcc-switches -frecord-command-line -grecord-gcc-switches
		-grecord-command-line`},

	// Diagnostics.
	{spec{prefix, warning, none}, "-W --warn- -pedantic --pedantic"},
	{spec{flag, warning, none}, "-w --no-warnings --all-warnings --extra-warnings -fpermissive"},
	{spec{prefix, unused, none}, `-fdiagnostics- -fno-diagnostics- -fmax-errors -ferror-limit -fmessage-length -fshow-
		-fno-show- -fcolor-diagnostics -fcaret-diagnostics -fansi-escape-codes -Rpass -Rno- -verify --help= -Q`},
	{spec{flag, unused, none}, "-pipe --pipe -pass-exit-codes --pass-exit-codes --target-help"},

	// The code generator, the assembler and the linker.
	{spec{prefix, unused, none}, "-Wl, -Wa, -fuse-ld= --ld-path= -static- -shared- -rtlib= -unwindlib= --unwindlib="},
	{spec{flag, unused, none}, "-shared -static -pie -no-pie -rdynamic -nostdlib -nostartfiles -nodefaultlibs -s -r"},
	{spec{either, unused, none}, "-l -L -T -u -z -J"},
	{spec{separate, unused, none}, `-e -h -R -Tbss -Tdata -Ttext --entry --force-link --library-directory --rtlib
		-Xlinker -Xassembler -Xanalyzer --for-linker --for-assembler -Zlinker-input -mmlir -rpath
		-Xcuda-fatbinary -Xcuda-ptxas -Xopenmp-target -Xoffload-linker --dyld-prefix -ftrapv-handler
		-fxray-instruction-threshold -fxray-instruction-threshold= -fxray-always-instrument= -fxray-never-instrument=
		-fxray-attr-list= -fxray-instrumentation-bundle= -fxray-modes= -interface-stub-version=
		-allowable_client -arch_only -bundle_loader -client_name -compatibility_version -current_version -dylib_file
		-dylinker_install_name -exported_symbols_list -filelist -force_load -framework -image_base -init
		-install_name -lazy_framework -lazy_library -multiply_defined -multiply_defined_unused -pagezero_size
		-read_only_relocs -reexport_framework -reexport_library -seg1addr -seg_addr_table -seg_addr_table_filename
		-segs_read_only_addr -segs_read_write_addr -sub_library -sub_umbrella -umbrella -undefined
		-unexported_symbols_list -weak_framework -weak_library -weak_reference_mismatches`},
	{spec{twoWords, unused, none}, "-sectobjectsymbols -segaddr"},
	{spec{threeWords, unused, none}, "-sectalign -sectcreate -sectorder -segcreate -segprot"},

	{spec{separate, warning, steersBackEnd}, "-mllvm"},

	// Other languages.
	{spec{separate, unused, none}, `-Hd -Hf -Xf -gnatO -fintrinsic-modules-path --intrinsic-modules-path --CLASSPATH
		--classpath --bootclasspath --extdirs --encoding --resource --output-class-directory --stdlib
		-fnew-alignment -hlsl-entry -validator-version`},

	// The dialect and the target.
	{spec{prefix, dialect, none}, "-f -m -O -std= --optimize"},
	{spec{flag, dialect, none}, "-ansi --ansi -pthread -p -pg"},
	{spec{either, dialect, none}, "-G"},
	{spec{separate, dialect, none}, `--std --param -meabi -mthread-model --mhwdiv -target-feature -target-cpu
		-fexperimental-openacc-macro-override`},
}
