#include "frontend/tree/layout.h"

namespace imp {

void checkLayout(const Tokens& tokens, std::size_t header, std::size_t first, std::size_t last,
                 const Source& source, Diagnostics& diagnostics) {
  const Token& body = tokens[first];
  if (body.kind == Kind::LEFT_BRACE || !body.firstOnLine) return;
  const Token& after = tokens.peek(last + 1);
  const Token& next = after.kind == Kind::SEMICOLON ? tokens.peek(last + 2) : after;
  if (!next.startsCommand) return;

  // Editors differ on the width of a tab, so a file that misleads at either usual width does.
  const auto looksInside = [&](std::uint32_t tabWidth) {
    const auto depth = [&](const Token& token) {
      return source.indentation(token.span.begin, tabWidth);
    };
    return depth(body) > depth(tokens[header]) && depth(next) >= depth(body);
  };
  if (!looksInside(4) && !looksInside(8)) return;

  const std::string construct = source.quote(tokens[header].span);
  const Token& opener = tokens[first - 1];
  const Note note{{opener.span.end, opener.span.end},
                  "to include it, put `{` here, and `}` after the last command of the body"};
  if (next.firstOnLine || after.firstOnLine) {
    diagnostics.report({Code::MisleadingLayout, next.span,
                        "misleading indentation: this command is indented like the body of " +
                            construct + ", but a body without braces is one command",
                        "if it comes after the " + construct + ", indent it like the " + construct,
                        note});
  } else {
    diagnostics.report(
        {Code::AfterBody, next.span,
         "this command shares a line with the body of " + construct + ", but is not part of it", "",
         note});
  }
}

}  // namespace imp
