# Adds up logs of `make run-unit run-cases`, each ending in "exit status N", and shows what failed.

FNR == 1 { passed = failed = 0; details = "" }

/^\[       OK \]/ { passed++ }
/^\[  FAILED  \] .*[0-9]+ test\(s\)/ { match($0, /[0-9]+ test\(s\)/); failed += substr($0, RSTART) }
/^[0-9]+ passed, [0-9]+ failed$/ { passed += $1; failed += $3 }
!/^\[( RUN      |       OK |  PASSED  |==========)\]/ { details = details $0 "\n" }

/^exit status [0-9]+$/ {
	if (!failed && ($3 != 0 || !passed))
		failed = 1
	printf "%s%s: %d of %d pass\n", failed ? details : "", FILENAME, passed, passed + failed
	all_passed += passed
	all_failed += failed
	logs++
}

END {
	all_failed += ARGC - 1 - logs
	printf "%d passed, %d failed\n", all_passed, all_failed
	exit all_failed > 0
}
