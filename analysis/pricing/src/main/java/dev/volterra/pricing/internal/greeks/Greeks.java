package dev.volterra.pricing.internal.greeks;

import dev.volterra.studies.Remarks;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The Greeks of one maturity: by key, and then by strike. */
public record Greeks(Map<String, List<Sensitivity>> byKey, Remarks remarks) {
  public Map<String, Sensitivity> at(int strike) {
    Map<String, Sensitivity> own = new LinkedHashMap<>();
    byKey.forEach((key, all) -> own.put(key, all.get(strike)));
    return Collections.unmodifiableMap(own);
  }
}
