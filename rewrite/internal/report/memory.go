package report

// Memory is where the caller keeps what one check has worked out, for later checks by the same build of flowcc. It may forget anything.
type Memory interface {
	Get(key [32]byte) (data []byte, found bool)
	Put(key [32]byte, data []byte)
}
