#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <string>
#include <utility>
#include <vector>

namespace strata::test {

/// Paths and their contents.
using ZipParts = std::vector<std::pair<std::string, std::string>>;

/// An Excel workbook whose sheets S1, S2, ... hold these `<row>` elements, and these shared `<si>` elements.
inline ZipParts workbookParts(const std::vector<std::string>& sheets, const std::string& sharedStrings = "") {
    ZipParts parts{{"xl/strings.xml", "<sst>" + sharedStrings + "</sst>"}};
    std::string names;
    std::string links = R"(<Relationship Id="s" Type="/sharedStrings" Target="/xl/strings.xml"/>)";
    for (const std::string& rows : sheets) {
        const std::string id = "S" + std::to_string(parts.size());
        names.append("<sheet name='").append(id).append("' r:id='").append(id).append("'/>");
        links.append("<Relationship Id='")
            .append(id)
            .append("' Type='/worksheet' Target='")
            .append(id)
            .append("'/>");
        parts.emplace_back("xl/" + id, "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + names + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return parts;
}

/// `format` and `filter` are libarchive's names, such as "zip" or "ustar", and "xz". The format "raw" only
/// compresses.
inline std::string archiveOf(const ZipParts& parts, const char* format, const char* filter = nullptr) {
    std::string bytes;
    archive* writer = archive_write_new();
    archive_write_set_format_by_name(writer, format);
    if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
    archive_write_set_bytes_in_last_block(writer, 1);
    const auto write = [](archive*, void* text, const void* block, std::size_t size) {
        static_cast<std::string*>(text)->append(static_cast<const char*>(block), size);
        return static_cast<la_ssize_t>(size);
    };
    archive_write_open(writer, &bytes, nullptr, write, nullptr);
    for (const auto& [path, text] : parts) {
        archive_entry* entry = archive_entry_new();
        archive_entry_set_pathname(entry, path.c_str());
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, std::ssize(text));
        archive_write_header(writer, entry);
        archive_write_data(writer, text.data(), text.size());
        archive_entry_free(entry);
    }
    // After a failed write, freeing alone would leave the writer open and lose its buffer.
    archive_write_close(writer);
    archive_write_free(writer);
    return bytes;
}

inline std::string zipOf(const ZipParts& parts) {
    return archiveOf(parts, "zip");
}

inline std::string workbookOf(const std::vector<std::string>& sheets, const std::string& sharedStrings = "") {
    return zipOf(workbookParts(sheets, sharedStrings));
}

}  // namespace strata::test
