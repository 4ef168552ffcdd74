package io.gcas.conformance.stepping;

import com.sun.jdi.Method;
import com.sun.jdi.ReferenceType;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads just enough of a class's code to tell which member each instruction uses. See JVMS 4.4 and
 * 6.5.
 */
final class Bytecode {
  /** {@code owner} and {@code name} are empty unless it is a field access or a call. */
  record Instruction(int index, int opcode, String owner, String name) {
    boolean isFieldAccess() {
      return opcode >= GETSTATIC && opcode < INVOKEVIRTUAL;
    }

    boolean isCall() {
      return opcode >= INVOKEVIRTUAL && opcode <= INVOKEINTERFACE;
    }

    boolean leavesMonitor() {
      return opcode == MONITOREXIT;
    }
  }

  private static final int IINC = 0x84;
  private static final int TABLESWITCH = 0xaa;
  private static final int LOOKUPSWITCH = 0xab;
  private static final int GETSTATIC = 0xb2;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKEINTERFACE = 0xb9;
  private static final int MONITOREXIT = 0xc3;
  private static final int WIDE = 0xc4;

  /** The length of each instruction by its opcode, 32 to a line; 0 where it varies. */
  private static final String LENGTHS =
      "11111111111111112323322222111111"
          + "11111111111111111111112222211111"
          + "11111111111111111111111111111111"
          + "11111111111111111111111111111111"
          + "11113111111111111111111113333333"
          + "33333333320011111133333335532311"
          + "3311043355";

  private final String[] texts;

  /** The one or two indexes that an entry of the constant pool refers to. */
  private final int[][] links;

  Bytecode(ReferenceType type) throws IOException {
    texts = new String[type.constantPoolCount()];
    links = new int[texts.length][];
    DataInputStream pool = new DataInputStream(new ByteArrayInputStream(type.constantPool()));
    for (int i = 1; i < texts.length; i++) {
      switch (pool.readUnsignedByte()) {
        case 1 -> texts[i] = pool.readUTF();
        case 7, 8, 16, 19, 20 -> links[i] = new int[] {pool.readUnsignedShort()};
        case 15 -> pool.skipNBytes(3);
        case 5, 6 -> {
          pool.skipNBytes(8);
          i++; // A long or a double takes two entries.
        }
        default -> links[i] = new int[] {pool.readUnsignedShort(), pool.readUnsignedShort()};
      }
    }
  }

  List<Instruction> of(Method method) {
    ByteBuffer code = ByteBuffer.wrap(method.bytecodes());
    List<Instruction> instructions = new ArrayList<>();
    for (int at = 0; at < code.limit(); at += length(code, at)) {
      int opcode = Byte.toUnsignedInt(code.get(at));
      if (opcode >= GETSTATIC && opcode <= INVOKEINTERFACE) {
        int[] member = links[code.getChar(at + 1)];
        String owner = texts[links[member[0]][0]].replace('/', '.');
        instructions.add(new Instruction(at, opcode, owner, texts[links[member[1]][0]]));
      } else {
        instructions.add(new Instruction(at, opcode, "", ""));
      }
    }
    return instructions;
  }

  private static int length(ByteBuffer code, int at) {
    int opcode = Byte.toUnsignedInt(code.get(at));
    int table = (at + 4) & -4;
    return switch (opcode) {
      case TABLESWITCH -> table - at + 16 + 4 * (code.getInt(table + 8) - code.getInt(table + 4));
      case LOOKUPSWITCH -> table - at + 8 + 8 * code.getInt(table + 4);
      case WIDE -> Byte.toUnsignedInt(code.get(at + 1)) == IINC ? 6 : 4;
      default -> LENGTHS.charAt(opcode) - '0';
    };
  }
}
