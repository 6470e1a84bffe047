// The bar's text and colours as Qt's.
#pragma once

#include <QColor>
#include <QString>

#include "form.hpp"

namespace skipfind {

inline QColor to_qt(find_bar::Colour colour) {
  return {colour.red, colour.green, colour.blue, colour.alpha};
}

inline QString to_qt(skf_span units) {
  return QString(static_cast<const QChar*>(units.data), static_cast<qsizetype>(units.length));
}

// From the bytes of UTF-16.
inline QString to_qt(const std::string& bytes) {
  QString text(static_cast<qsizetype>(bytes.size() / 2), Qt::Uninitialized);
  bytes.copy(reinterpret_cast<char*>(text.data()), bytes.size());
  return text;
}

}  // namespace skipfind
