#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "base/sequence.hpp"

namespace oledqc {

/// Returns the whole file. Throws InputError if it is missing, unreadable, no regular file or longer than `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Reads a hand-written file of at most 1 MiB, and decodes it with decode_text.
std::string read_text_file(const std::filesystem::path& path);

/// Replaces the file in one step, and returns once it is on disk. Throws InputError, leaving what was there.
void write_file(const std::filesystem::path& path, std::string_view bytes);
/// Does the same for a file that is made piece by piece. If making it throws, what was there stays too.
void write_file(const std::filesystem::path& path, const Contents& contents);

/// Renames a finished file, and returns once the name is on disk. Throws InputError.
void put_in_place(const std::filesystem::path& finished, const std::filesystem::path& path);

/// A new name survives a power cut only once its folder is flushed too. Returns whether that worked.
bool flush_folder(const std::filesystem::path& path);

/// Renames a file or folder to the first free name like "NAME.old-1", and returns that. It returns an empty path if
/// there is nothing of that name. Throws InputError.
std::filesystem::path set_aside(const std::filesystem::path& path);

/// Gives the folder that TMPDIR names, or else /tmp. It may not exist.
std::filesystem::path temporary_folder();

/// Creates the folder and its parents. Throws InputError.
void make_folder(const std::filesystem::path& path);

}  // namespace oledqc
