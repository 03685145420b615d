# Calls the foodweb command from R. docs/r.md shows how to use it.

# The table of a result, as a data frame.
foodweb <- function(command, web, ...) {
  path <- foodweb_write(command, web, ..., extension = ".csv")
  on.exit(unlink(c(path, paste0(path, ".about.json"))))
  read.csv(path, na.strings = "", check.names = FALSE, stringsAsFactors = FALSE, encoding = "UTF-8")
}

# The whole result, as a list whose lists of records are data frames. It needs jsonlite.
foodweb_json <- function(command, web, ...) {
  path <- foodweb_write(command, web, ..., extension = ".json")
  on.exit(unlink(path))
  jsonlite::read_json(path, simplifyVector = TRUE)
}

# Runs the command, which prints its verdict, and returns the path of a new file with its result.
foodweb_write <- function(command, web, ..., extension) {
  path <- tempfile(fileext = extension)
  program <- getOption("foodweb.command", "foodweb")
  words <- c(program[-1], command, path.expand(web), foodweb_flags(list(...)), "--out", path)
  errors <- tempfile()
  on.exit(unlink(errors))
  verdict <- suppressWarnings(system2(program[1], shQuote(words), stdout = TRUE, stderr = errors))
  said <- grep("^Progress: ", readLines(errors, encoding = "UTF-8"), value = TRUE, invert = TRUE)
  if (!is.null(attr(verdict, "status"))) stop(paste(said, collapse = "\n"), call. = FALSE)
  if (length(said) > 0) warning(paste(said, collapse = "\n"), call. = FALSE)
  message(paste(verdict[!startsWith(verdict, "Wrote ")], collapse = "\n"))
  path
}

# burn_in = 20 becomes --burn-in=20, TRUE a bare flag, and a vector a repeated flag.
foodweb_flags <- function(settings) {
  if (length(settings) > 0 && (is.null(names(settings)) || any(names(settings) == ""))) {
    stop("Name every setting, as in runs = 99.", call. = FALSE)
  }
  flags <- character()
  for (k in seq_along(settings)) {
    flag <- paste0("--", gsub("_", "-", names(settings)[k]))
    value <- settings[[k]]
    if (isTRUE(value)) {
      flags <- c(flags, flag)
    } else if (!isFALSE(value) && length(value) > 0) {
      flags <- c(flags, paste0(flag, "=", as.character(value)))
    }
  }
  flags
}
