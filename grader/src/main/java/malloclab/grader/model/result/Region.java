package malloclab.grader.model.result;

/** A range of addresses with a part in a fault. The viewer marks it. */
public record Region(int address, int bytes, Role role) {
  /** The part that it has. */
  public enum Role {
    RETURNED("returned"),
    STILL_IN_USE("still in use"),
    FIRST_SHARED_BYTE("first shared byte"),
    FIRST_CHANGED_BYTE("first byte changed"),
    FIRST_LOST_BYTE("first byte lost"),
    NEW_PLACE("new place"),
    OLD_PLACE("old place"),
    NOT_ZERO("not zero"),
    LARGEST_GAP("largest unused gap"),
    WILD_ACCESS("wild access"),
    BAD_READ("bad read"),
    COALESCED_AWAY("no longer a block"),
    COALESCED_BLOCK("coalesced block"),
    FOUND_BY_CHECK("the block"),
    BLOCK_TO_CHOOSE("the block to choose");

    private final String label;

    Role(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }
}
