/* What a peer sends is untrusted. docs/untrusted-input.md has the sinks, which need no pack. */

#pragma flowcc enable_all(program)

/* The sockets of POSIX and Linux. Of a message, the data and the control buffers count; the sender's address does not. */
#pragma flowcc for(recv) fills(2) Network:untrusted
#pragma flowcc for(recvfrom) fills(2) Network:untrusted
#pragma flowcc for(recvmsg) fills(2) Network:untrusted
#pragma flowcc for(recvmmsg) fills(2) Network:untrusted

/* These count only where the descriptor may come from socket or accept, or the stream from fdopen of such a one. */
#pragma flowcc for(read) fills(2) Network:untrusted
#pragma flowcc for(readv) fills(2) Network:untrusted
#pragma flowcc for(fread) fills(1) Network:untrusted
#pragma flowcc for(fread_unlocked) fills(1) Network:untrusted
#pragma flowcc for(fgets) fills(1) Network:untrusted
#pragma flowcc for(fgets_unlocked) fills(1) Network:untrusted
#pragma flowcc for(getline) fills(1) Network:untrusted
#pragma flowcc for(getdelim) fills(1) Network:untrusted
#pragma flowcc for(__getdelim) fills(1) Network:untrusted
#pragma flowcc for(getc) return Network:untrusted
#pragma flowcc for(fgetc) return Network:untrusted
#pragma flowcc for(getc_unlocked) return Network:untrusted
#pragma flowcc for(fgetc_unlocked) return Network:untrusted
#pragma flowcc for(fscanf) fills(...) Network:untrusted
#pragma flowcc for(vfscanf) fills(3) Network:untrusted

/* The resolver */
#pragma flowcc for(res_query) fills(4) Network:untrusted
#pragma flowcc for(res_search) fills(4) Network:untrusted
#pragma flowcc for(res_nquery) fills(5) Network:untrusted
#pragma flowcc for(res_nsearch) fills(5) Network:untrusted

/* libevent */
#pragma flowcc for(bufferevent_read) fills(2) Network:untrusted
#pragma flowcc for(evbuffer_remove) fills(2) Network:untrusted
#pragma flowcc for(evbuffer_copyout) fills(2) Network:untrusted

/* GnuTLS */
#pragma flowcc for(gnutls_record_recv) fills(2) Network:untrusted
#pragma flowcc for(gnutls_record_recv_seq) fills(2) Network:untrusted

/* OpenSSL */
#pragma flowcc for(BIO_read) fills(2) Network:untrusted
#pragma flowcc for(BIO_read_ex) fills(2) Network:untrusted
#pragma flowcc for(BIO_gets) fills(2) Network:untrusted
#pragma flowcc for(SSL_read) fills(2) Network:untrusted
#pragma flowcc for(SSL_read_ex) fills(2) Network:untrusted
#pragma flowcc for(SSL_peek) fills(2) Network:untrusted
#pragma flowcc for(SSL_peek_ex) fills(2) Network:untrusted
#pragma flowcc for(SSL_read_early_data) fills(2) Network:untrusted

/* Mbed TLS */
#pragma flowcc for(mbedtls_ssl_read) fills(2) Network:untrusted
#pragma flowcc for(mbedtls_ssl_read_early_data) fills(2) Network:untrusted
#pragma flowcc for(mbedtls_net_recv) fills(2) Network:untrusted
#pragma flowcc for(mbedtls_net_recv_timeout) fills(2) Network:untrusted
