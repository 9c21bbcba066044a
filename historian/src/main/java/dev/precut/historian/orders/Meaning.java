package dev.precut.historian.orders;

import java.util.EnumSet;
import java.util.Set;

/** What a heading says that its column holds. The cells may yet show otherwise. */
enum Meaning {
  ID,
  /** An id only if it differs in every row, since it may be a customer's name. */
  ROW_KEY,
  POSITION,
  /** A position, or a production line. */
  LINE,
  PRODUCT,
  /** A product, or in SAP a position. */
  ITEM,
  MAYBE_PRODUCT,
  OPEN,
  /** Such as "Outstanding", which may be money. */
  MAYBE_OPEN,
  ORDERED,
  /** "Amount", which may be money. */
  MAYBE_ORDERED,
  /** In the unit that stock is kept in. */
  BASE_QUANTITY,
  /** A weight, a volume or a confirmed quantity, which counts only if there is nothing else. */
  MEASURE,
  SOME_QUANTITY,
  DELIVERED,
  CANCELLED,
  UNIT,
  BASE_UNIT,
  SHIP_DATE,
  DELIVERY_DATE,
  /** Of the goods, or of their payment. */
  DUE_DATE,
  DATE,
  SHIPPED_ON,
  TIME,
  STATUS,
  /** "State", which may be part of an address. */
  MAYBE_STATUS,
  DOCUMENT_TYPE,
  CLOSED_FLAG,
  OPEN_FLAG,
  REJECTION,
  /** A flag, code or reason that holds an order back. */
  HOLD,
  PRICE,
  /** Perhaps a price, which serves only to show which column is money. */
  RATE,
  /** How many units a price is for. */
  PRICE_UNIT,
  MONEY,
  CURRENCY,
  LATE_COST,
  TERMS,
  IRRELEVANT,
  UNKNOWN;

  static final Set<Meaning> PRODUCTS = EnumSet.range(PRODUCT, MAYBE_PRODUCT);
  static final Set<Meaning> AMOUNTS = EnumSet.range(OPEN, SOME_QUANTITY);
  static final Set<Meaning> DATES = EnumSet.range(SHIP_DATE, DATE);
}
