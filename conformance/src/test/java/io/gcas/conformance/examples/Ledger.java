package io.gcas.conformance.examples;

import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Accounts with atomic transfers. No reader sees money in flight, and nobody waits for a lock. */
final class Ledger {
  private final CopyOnWrite<Map<String, Long>> accounts;

  Ledger(Map<String, Long> openingBalances) {
    accounts = Universal.copyOnWrite(openingBalances, HashMap::new);
  }

  /** Moves the amount, or returns false if the payer has less. */
  boolean transfer(String payer, String payee, long amount) {
    if (amount <= 0) {
      throw new IllegalArgumentException("The amount must be positive: " + amount);
    }
    return accounts.update(
        balances -> {
          if (balanceOf(payer, balances) < amount) {
            return false;
          }
          balances.put(payer, balanceOf(payer, balances) - amount);
          // If this line throws, the copy is dropped, and the debit with it.
          balances.put(payee, Math.addExact(balanceOf(payee, balances), amount));
          return true;
        });
  }

  /** Returns all balances as they were at one instant. Later transfers leave the result alone. */
  Map<String, Long> snapshot() {
    return Collections.unmodifiableMap(accounts.snapshot());
  }

  private static long balanceOf(String account, Map<String, Long> balances) {
    Long balance = balances.get(account);
    if (balance == null) {
      throw new IllegalArgumentException("No such account: " + account);
    }
    return balance;
  }
}
