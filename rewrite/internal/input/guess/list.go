// Package guess has what the check of untrusted numbers takes for granted beyond what it can prove.
//
// This is the list of all its guesses, also of those that stand in another package because they need its state.
// A wrong guess hides a fault, or refuses correct code. The comment of each has an example. A test holds the list against those comments.
//
// What the kernel writes:
//
//	guess.AsksKernel            hides refuses  a function with a netlink address receives from netlink
//	guess.IsKernelLength        hides          nlmsg_len and its kin are right
//	bounds.isLibraryTable       hides          isalpha is given a character, and FD_SET a descriptor
//
// Types and arithmetic:
//
//	guess.RangeOf               hides refuses  char is signed, and an enum is not negative
//	guess.TrustedRange          hides          a trusted number's type does not tell how large it gets
//	bounds.sizeOf               hides refuses  types are laid out as on a 64-bit target
//	bounds.operator             hides          sums do not wrap
//	bounds.survivesNarrowing    hides          a trusted number, or a difference, fits a narrower type
//	linear.Apply                hides          a divisor is positive
//	guess.ProductBoundsFactors  hides          no factor is 0
//	guess.OperandBoundsResult   hides          what is narrowed or divided is not negative
//	guess.partsAreNotNegative   hides          no part of a tested sum is negative
//	guess.isHash                hides          a hash is not negative
//	bounds.subtractedIn         hides          a byte or a bounded number may be subtracted
//
// What counts as a test:
//
//	guess.BoundOf               hides          a trusted limit of unknown value is the right one
//	guess.hasLowerLimit         hides          so is a lower one
//	guess.BelowUnsignedLimit    hides          a trusted limit is not negative
//	guess.boundByOperands       hides          what is computed from bounded numbers is bounded
//	guess.WithoutBelieved       hides          a buffer has room for an offset of unknown value
//	guess.LargestTest           hides          a very large bound need not fit
//	bounds.assumeClass          hides          a class of characters is the test that was needed
//
// Buffers:
//
//	guess.IsOpenEnded           hides          a last member of one element has any length
//	guess.IsStructHack          hides          so has a short last array in a packet
//	guess.StartsRestOfStruct    hides          a member's address stands for the rest of its struct
//	guess.TableLength           hides          a table of unknown length has room for a byte
//	guess.IsAllocator           hides refuses  a function with "alloc" in its name wraps malloc
//	bounds.trustAllocation      hides          a buffer has room for what its size was made from
//	bounds.fitsByRange          hides          a buffer is as large as the other one of its call
//	guess.SmallestPacket        hides refuses  a packet may have 512 bytes
//	bounds.storedLength         refuses        a member that gets the count of a read is a packet's length
//	bounds.boundEnds            refuses        the end of another buffer is a packet's
//
// Memory:
//
//	bounds.location             hides          two pointers are not aliases
//	bounds.copyOnce             hides          two reads of one address give one value
//	bounds.changesIn            hides          in a loop, a pointer changes only by name
//	bounds.writeCovers          hides          a read at an offset leaves a header alone
//	bounds.afterOutsideCall     hides          outside code ends no bound
//	bounds.fillsUnseen          hides refuses  a helper that reads input fills all that it is given
//	bounds.addressInCallee      hides refuses  a pointer still lies where it was read from
//
// Members:
//
//	guess.Successes             hides          callers look whether a function has succeeded
//	bounds.keepsCount           hides          a count of what was copied is bounded
//	bounds.sizesObject          hides          a member that sized a buffer is only used with that
//	bounds.remembered           hides          a member that only adds to itself stays bounded
//
// Control:
//
//	guess.CounterStopsAtLimit   hides          i != n keeps i below n
//	bounds.startsRoundBounded   hides          an earlier round of a loop started with bounded numbers
//	bounds.findDominators       hides          no goto leads into a loop
//	bounds.callersOf            hides refuses  a call through a pointer goes to any function of its type
//	bounds.callsThatInherit     hides          a call through a pointer writes no member
//	bounds.isMovedElsewhere     hides          the first use of a moved pointer speaks for the others
//	bounds.pay                  hides          a case past the budget has no fault
package guess
