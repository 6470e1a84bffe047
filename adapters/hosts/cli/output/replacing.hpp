// Gives a whole text, with its matches replaced, to where it is to go.
#pragma once

#include "encoding/rewriter.hpp"
#include "output/held_output.hpp"
#include "output/presenter.hpp"
#include "output/report.hpp"

namespace cli {

class Destination : public Sink {
 public:
  // A terminal is shown UTF-8, whatever the file's encoding.
  virtual bool is_terminal() const { return false; }
  virtual void before_waiting(const Input& /*pipe*/) {}
  // Nothing was refused.
  virtual void finish() = 0;
};

class Replacing : public Presenter {
 public:
  // `stream` keeps its source, and has forgotten nothing.
  Replacing(TextStream& stream, Destination& destination);

  uint64_t advance(const Window& window, MatchStream& matches) override;
  void before_waiting() override { destination_.before_waiting(stream_.input()); }

 private:
  struct Nowhere : Sink {
    void keep(std::string_view /*bytes*/) override {}
  };

  TextStream& stream_;
  Destination& destination_;
  Nowhere nowhere_;
  // For a terminal there are two, since what cannot be encoded is still refused.
  std::vector<std::unique_ptr<Rewriter>> rewriters_;
  uint64_t written_to_ = 0;
};

class PrintedText : public Destination {
 public:
  // If the encoding may yet refuse some new text, nothing is printed until the end.
  PrintedText(const Encoding& encoding, Report& report)
      : holds_all_(!encoding.is_unicode), report_(report) {}

  void keep(std::string_view bytes) override;
  bool is_terminal() const override;
  void before_waiting(const Input& pipe) override;
  void finish() override;

 private:
  bool holds_all_;
  Report& report_;
  HeldOutput output_;
};

}  // namespace cli
