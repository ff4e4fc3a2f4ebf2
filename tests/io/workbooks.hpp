#pragma once

#include <zip.h>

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

inline std::string zipOf(const ZipParts& parts) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const auto& [path, text] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, path.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    zip_close(archive);

    zip_stat_t status;
    zip_source_stat(buffer, &status);
    std::string bytes(status.size, '\0');
    zip_source_open(buffer);
    zip_source_read(buffer, bytes.data(), bytes.size());
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

inline std::string workbookOf(const std::vector<std::string>& sheets, const std::string& sharedStrings = "") {
    return zipOf(workbookParts(sheets, sharedStrings));
}

}  // namespace strata::test
