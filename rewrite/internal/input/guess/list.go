// Package guess has what the check of untrusted numbers takes for granted beyond what it can prove.
//
// This is the list of all its guesses, also of those that stand in another package because they need its state.
// A wrong guess hides a fault, or refuses correct code. The comment of each has an example. A test holds the list against those comments.
//
// These let a use pass as undecided, and the audit names it:
//
//	bounds.withoutOwnParts            hides          the program's own numbers leave room
//	bounds.restsOnKeptCount           hides          a count in a global or a member is kept right
//	bounds.isLikelyNotNegative        hides          such a count is not negative
//	bounds.isLikelySound              hides          nor is what is left after it
//	bounds.readsItsOwnPacket          hides          an unknown limit is that of the input that is read
//	bounds.leavesRoom                 hides          an older or a kept text, a position, a scan for a sentinel or a datagram ends before its buffer
//	bounds.trustSizes                 hides          a buffer has room for what its size was made from
//	guess.ProductBoundsFactors        hides          no factor is 0
//	guess.TrustedPartsAreNotNegative  hides          no trusted part of a tested sum is negative
//	guess.CounterStopsAtLimit         hides          i != n keeps i below n
//	guess.StartsRestOfStruct          hides          a member's address stands for the rest of its struct
//	bounds.endsPacket                 hides          a packet's last array stands for the rest of the packet
//	guess.TableLength                 hides          a table of unknown length has room for a byte
//	bounds.Overwrites                 hides          new text in a shared buffer is used up before input comes there
//	bounds.isOwnOverlay               hides          a padded struct over the payload of another is the program's own
//	bounds.fitsByRange                hides          a buffer is as large as the other one of its call
//
// These are the rule for a buffer of unknown size:
//
//	guess.BoundOf                     hides          a trusted limit of unknown value is the right one
//	guess.boundByOperands             hides          what is computed from bounded numbers is bounded
//	bounds.subtractedIn               hides          a byte or a bounded number may be subtracted
//	bounds.operator                   hides          sums do not wrap
//
// The rest are premises of every answer. What the kernel writes:
//
//	guess.AsksKernel                  hides refuses  a function with a netlink address receives from netlink
//	guess.IsKernelNumber              hides          nlmsg_len and its kin are right
//	bounds.isLibraryTable             hides          isalpha is given a character, and FD_SET a descriptor
//
// Types and arithmetic:
//
//	guess.RangeOf                     hides refuses  char is signed, and an enum is not negative
//	bounds.sizeOf                     hides refuses  types are laid out by the usual ABI
//	bounds.survivesNarrowing          hides          a trusted number fits a narrower type
//
// What counts as a test:
//
//	guess.hasLowerLimit               hides          a lower limit of unknown value is not negative
//	guess.BelowUnsignedLimit          hides          a trusted limit is not negative
//
// Buffers:
//
//	guess.IsOpenEnded                 hides          a last member of one element has any length
//	guess.IsStructHack                hides          so has a short last array in a packet
//	guess.IsAllocator                 hides refuses  a function with "alloc" in its name wraps malloc
//
// Memory:
//
//	bounds.location                   hides          two pointers are not aliases
//	bounds.copyOnce                   hides          two reads of one address give one value
//	bounds.changesIn                  hides          in a loop, a pointer changes only by name
//	bounds.writeCovers                hides          a read at an offset leaves a header alone
//	bounds.afterOutsideCall           hides          outside code ends no bound
//	bounds.fillsUnseen                hides refuses  a helper that reads input fills all that it is given
//	bounds.addressInCallee            hides refuses  a pointer still lies where it was read from
//
// Text:
//
//	bounds.defineInside               hides          text ends in its buffer
//	bounds.lengthAfterCall            hides          a zero follows what a call has written
//	bounds.lengthAfterStore           hides          only input overwrites that zero
//
// Members:
//
//	bounds.storedRange                hides          only stores by name change a limit
//	guess.Successes                   hides          callers look whether a function has succeeded
//	bounds.keepsCount                 hides          a count of what was copied is bounded
//	bounds.sizesObject                hides          a member that sized a buffer is only used with that
//	bounds.fitsSizer                  hides          a function that sets a buffer and its size leaves them in step
//	bounds.remembered                 hides          a member that only adds to itself stays bounded
//
// Control:
//
//	bounds.startsRoundBounded         hides          an earlier round of a loop started with bounded numbers
//	bounds.callersOf                  hides refuses  a call through a pointer goes to any function of its type
package guess
