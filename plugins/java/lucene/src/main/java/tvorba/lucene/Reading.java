package tvorba.lucene;

/**
 * A lemma that a word may have. It is {@code listed} unless it is a guess, and {@code widened} if
 * diacritics had to be added to find it.
 */
record Reading(
    double weight, String lemma, String key, String category, boolean widened, boolean listed) {
  Reading(double weight, String lemma, String key, String category, boolean widened) {
    this(weight, lemma, key, category, widened, false);
  }

  Reading weighing(double newWeight) {
    return new Reading(newWeight, lemma, key, category, widened, listed);
  }
}
